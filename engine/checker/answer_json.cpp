#include "checker/answer_json.hpp"

#include <fmt/format.h>

#include <tuple>

#include "optface/io/read/number.hpp"

namespace optface::checker {

// This pass discards each value as it ends: keeping them beside a callback takes quadratic time.
void require_distinct_keys(const std::string& text) {
  using Event = Json::parse_event_t;
  std::vector<std::set<std::string>> open_objects;
  std::ignore = Json::parse(text, [&](int, Event event, const Json& parsed) {
    if (event == Event::object_start) open_objects.emplace_back();
    if (event == Event::object_end) open_objects.pop_back();
    if (event == Event::key && !open_objects.back().insert(parsed.get<std::string>()).second) {
      reject("the key {} is repeated", parsed.dump());
    }
    return event == Event::object_start || event == Event::array_start || event == Event::key;
  });
}

mpq_class number_of(const Json& value) {
  const std::optional<mpq_class> number = parse_number(value.get_ref<const std::string&>());
  require(number.has_value(), "a number is malformed");
  return *number;
}

void expect_value(const Json& object, const char* key, const Json& proved) {
  if (object.at(key) == proved) return;
  reject("\"{}\" differs from what is proved, {}", key, proved.dump());
}

void expect_format(const Json& answer, const char* format) {
  if (answer.contains("format")) expect_value(answer, "format", format);
  if (answer.contains("version")) expect_value(answer, "version", 1);
}

void expect_snapped(const Json& answer, std::optional<std::size_t> snapped) {
  require(answer.value("snapped", "0") == std::to_string(snapped.value_or(0)),
          "the answer and the certificate differ in what is snapped");
}

std::string unchecked_keys(const Json& object, const std::string& place,
                           const std::set<std::string>& checked) {
  std::string names;
  for (const auto& [key, value] : object.get_ref<const Json::object_t&>()) {
    if (!checked.contains(key)) names += (names.empty() ? "" : ", ") + Json(key).dump();
  }
  return names.empty() ? "" : fmt::format("  not checked {}: {}\n", place, names);
}

Sparse homogeneous(const Point& x, int weight) {
  RationalForm form{{0, weight}};
  form.insert(form.end(), x.begin(), x.end());
  return to_integers(form);
}

}  // namespace optface::checker
