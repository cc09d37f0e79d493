#include "checker/distinct_keys.hpp"

#include <nlohmann/json.hpp>
#include <set>

#include "checker/numbers.hpp"

namespace optface::checker {
namespace {

class KeyWatcher final : public nlohmann::json::json_sax_t {
 public:
  bool start_object(std::size_t) override {
    open_objects_.emplace_back();
    return true;
  }
  bool key(string_t& name) override {
    if (open_objects_.back().insert(name).second) return true;
    throw Rejected("the key " + nlohmann::json(name).dump() + " is repeated");
  }
  bool end_object() override {
    open_objects_.pop_back();
    return true;
  }

  bool null() override { return true; }
  bool boolean(bool) override { return true; }
  bool number_integer(number_integer_t) override { return true; }
  bool number_unsigned(number_unsigned_t) override { return true; }
  bool number_float(number_float_t, const string_t&) override { return true; }
  bool string(string_t&) override { return true; }
  bool binary(binary_t&) override { return true; }
  bool start_array(std::size_t) override { return true; }
  bool end_array() override { return true; }
  bool parse_error(std::size_t, const std::string&, const nlohmann::json::exception&) override {
    return false;
  }

 private:
  std::vector<std::set<std::string>> open_objects_;
};

}  // namespace

void require_distinct_keys(const std::string& text) {
  KeyWatcher watcher;
  require(nlohmann::json::sax_parse(text, &watcher), "not an answer in JSON");
}

}  // namespace optface::checker
