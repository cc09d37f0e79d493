// Values as JSON: an object from names to values, a list of records with a name and a value, or
// Gurobi's solution, which has such a list under "Vars".
#include <optional>
#include <string>

#include "optface/io/read/json_cursor.hpp"
#include "optface/io/read/point_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

class ValueJsonReader {
 public:
  explicit ValueJsonReader(PointBuilder& point)
      : point_(point), source_(point.source()), json_(source_) {}

  void read() {
    if (json_.place().starts_with('[')) {
      read_records();
    } else {
      json_.read_object("an object or a list",
                        [this](const std::string& key) { read_member(key); });
    }
    json_.expect_end();
    if (is_gurobis_ && !has_vars_) source_.fail(source_.end(), "Gurobi's solution has no \"Vars\"");
    point_.take_missing_as_zero();
  }

 private:
  bool at_scalar() { return json_.place().find_first_of("[{") != 0; }

  // Empty for null.
  std::string read_scalar() {
    if (json_.place().starts_with('"')) return json_.read_string("a value");
    const std::string_view word = json_.read_word("a value");
    return std::string(word == "null" ? "" : word);
  }

  void read_member(const std::string& key) {
    const std::string_view place = json_.place();
    if (!is_gurobis_ && at_scalar()) return point_.set(place, key, read_scalar());
    if (!is_gurobis_ && key != "SolutionInfo" && key != "Vars") {
      source_.fail(place, "the value of {} is not a number; give one object of names and values",
                   shown(key));
    }
    is_gurobis_ = true;
    if (key != "Vars") return json_.skip();
    has_vars_ = true;
    read_records();
  }

  void read_records() {
    json_.read_list("a list of records", [this] { read_record(); });
  }

  void read_record() {
    constexpr const char* kRecord = R"(a record with a "name" and a "value")";
    const std::string_view place = json_.place();
    std::optional<std::string> name;
    std::optional<std::string> number;
    json_.read_object(kRecord, [&](const std::string& key) {
      const bool is_name = is_any_of(key, {"name", "variable", "varname"});
      if (!at_scalar() || (!is_name && !is_any_of(key, {"value", "x"}))) return json_.skip();
      std::optional<std::string>& field = is_name ? name : number;
      if (field) {
        source_.fail(json_.place(), "the record has a second {}", is_name ? "name" : "value");
      }
      field = read_scalar();
    });
    if (!name) source_.fail(place, "expected {}", kRecord);
    point_.set(place, *name, number.value_or(""));
  }

  PointBuilder& point_;
  const Source& source_;
  JsonCursor json_;
  bool is_gurobis_ = false;
  bool has_vars_ = false;
};

}  // namespace

void read_value_json(PointBuilder& point) { ValueJsonReader(point).read(); }

}  // namespace optface
