// Values as JSON: an object from names to values, a list of records with a name and a value, or
// Gurobi's solution, which has such a list under "Vars". Events are read and no document is built,
// so that a number keeps its digits and a repeated name is seen.
#include <nlohmann/json.hpp>
#include <sstream>

#include "optface/io/read/point_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

class ValueJsonReader final : public nlohmann::json::json_sax_t {
 public:
  explicit ValueJsonReader(PointBuilder& point)
      : point_(point), source_(point.source()), in_(std::string(source_.text())) {}

  void read() {
    nlohmann::json::sax_parse(in_, this);
    if (record_depth_ == kGurobiDepth && !has_vars_) {
      source_.fail(source_.end(), "Gurobi's solution has no \"Vars\"");
    }
    point_.take_missing_as_zero();
  }

  bool null() override { return scalar(""); }
  bool boolean(bool value) override { return scalar(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return scalar(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(std::to_string(value)); }
  bool number_float(number_float_t /*rounded*/, const string_t& text) override {
    std::string digits = text;  // with the locale's decimal point
    std::ranges::replace(digits, ',', '.');
    return scalar(digits);
  }
  bool string(string_t& text) override { return scalar(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }

  bool key(string_t& text) override {
    key_ = text;
    if (depth_ == 1) has_vars_ |= in_records_ = key_ == "Vars";
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return descend(); }
  bool end_object() override {
    if (in_record()) {
      if (!name_) refuse_item();
      point_.set(here(), *name_, number_.value_or(""));
      name_ = number_ = std::nullopt;
    }
    return end_array();
  }
  bool start_array(std::size_t /*size*/) override {
    if (depth_ == 0) {
      record_depth_ = 2;
      in_records_ = true;
    } else if (in_records_ && depth_ + 1 == record_depth_) {
      refuse_item();
    }
    return descend();
  }
  bool end_array() override {
    --depth_;
    return true;
  }
  bool parse_error(std::size_t /*place*/, const std::string& token,
                   const nlohmann::json::exception& /*error*/) override {
    source_.fail(here(), "this is not valid JSON, at {}", shown(trimmed(token)));
  }

 private:
  static constexpr std::size_t kGurobiDepth = 3;

  // The parser is at most one character ahead.
  std::string_view here() {
    const std::streamoff place = in_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
    return source_.text().substr(std::max<std::streamoff>(place, 1) - 1);
  }
  bool in_record() const { return in_records_ && depth_ == record_depth_; }
  [[noreturn]] void refuse_item() {
    source_.fail(here(), "expected a record with a \"name\" and a \"value\"");
  }

  bool descend() {
    source_.poll();
    if (depth_ == 1 && record_depth_ == 0) {
      if (key_ != "SolutionInfo" && key_ != "Vars") {
        source_.fail(here(), "the value of {} is not a number; give one object of names and values",
                     shown(key_));
      }
      record_depth_ = kGurobiDepth;
    }
    ++depth_;
    return true;
  }

  bool scalar(const std::string& text) {
    if (record_depth_ == 0) {
      point_.set(here(), key_, text);
    } else if (in_record()) {
      const bool is_name = is_any_of(key_, {"name", "variable", "varname"});
      if (!is_name && !is_any_of(key_, {"value", "x"})) return true;
      std::optional<std::string>& field = is_name ? name_ : number_;
      if (field) source_.fail(here(), "the record has a second {}", is_name ? "name" : "value");
      field = text;
    } else if (in_records_ && depth_ < record_depth_) {
      refuse_item();
    }
    return true;
  }

  PointBuilder& point_;
  const Source& source_;
  std::istringstream in_;
  std::size_t depth_ = 0;
  std::size_t record_depth_ = 0;  // 0 for an object from names to values
  bool in_records_ = false;
  bool has_vars_ = false;
  std::string key_;
  std::optional<std::string> name_;  // these two are of the open record
  std::optional<std::string> number_;
};

}  // namespace

void read_value_json(PointBuilder& point) { ValueJsonReader(point).read(); }

}  // namespace optface
