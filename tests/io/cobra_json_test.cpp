#include "io/reading.hpp"

namespace optface::testing {
namespace {

// The reaction v is on line 2.
std::string cobra(const std::string& fields, const std::string& more = "") {
  return "{\"reactions\": [\n{\"id\": \"v\", " + fields + "}],\n" + more +
         R"("metabolites": [{"id": "a"}, {"notes": {"id": [1, null]}, "id": "b"}]})";
}

std::string cobra_bounds(const std::string& lower, const std::string& upper) {
  return cobra(
      R"("objective_coefficient": 2, "metabolites": {"b": 1, "a": -0.1}, "lower_bound": )" + lower +
      R"(, "upper_bound": )" + upper);
}

std::string cobra_program(const std::string& interval) {
  return "max 0; v" + interval + " 2 a=-1/10 b=1; a[0,0]; b[0,0]";
}

TEST(CobraJson, NumbersAreExactAndBoundsMayBeInfinite) {
  expect_programs({
      {cobra_bounds("-0.3", "1E1"), cobra_program("[-3/10,10]")},
      {cobra_bounds("0", "0.100000000000000000001"),
       cobra_program("[0,100000000000000000001/1000000000000000000000]")},
      {cobra_bounds("\"-inf\"", "\"inf\""), cobra_program("[,]")},
      {cobra_bounds("-Infinity", "1e999"), cobra_program("[,]")},
      {cobra_bounds("-1.7976931348623157e+308", "\"5\""), cobra_program("[,5]")},
      {cobra_bounds("null", "1"), "error f:2: expected a number, found 'null'"},
      {cobra_bounds("0", "\"nan\""), "error f:2: expected a number~"},
  });
  expect_programs({{cobra_bounds("-1000", "1000"), cobra_program("[,]")}}, {.infinity = 1000});
}

TEST(CobraJson, WhatIsMissingIsNamed) {
  expect_programs({
      {cobra(R"("metabolites": {})"),
       "max 0; v[0,1000] 0; ~ | f:2: warning: ~lacks a bound~ | f:1: warning: ~no objective~"},
      {cobra(R"("metabolites": {})", R"("objective_direction": "min",)"), "min 0; ~"},
      {cobra(R"("metabolites": {})", R"("constraints": [],)"), "max 0; ~"},
      {cobra(R"("metabolites": {})", R"("user_defined_constraints": [{"id": "c"}],)"),
       "error f:3: 'user_defined_constraints' constrains more~"},
      {cobra(R"("lower_bound": 0)"), "error f:2: a reaction has no \"metabolites\""},
      {cobra(R"("metabolites": {"c": 1})"), "error f:2: the metabolite 'c' is not declared"},
      {"```json\n" + cobra(""), "error f:1: expected a COBRA model~found '```json'"},
      {R"({"a": 1})", "error f:1: ~not a COBRA model"},
      {R"([{"a": 1}])", "error f:1: expected a COBRA model~"},
  });
}

TEST(CobraJson, NothingIsGivenTwice) {
  expect_programs({
      {cobra(R"("metabolites": {"a": 1, "a": 2})"), "error f:2: ~'a' twice"},
      {cobra(R"("lower_bound": 0, "lower_bound": 1)"), "error f:2: ~'lower_bound' is given twice"},
      {cobra(R"("metabolites": {}}, {"id": "v")"), "error f:2: the id 'v' is used twice"},
      {cobra_bounds("0", "1") + "\n{}", "error f:4: text follows the JSON~"},
  });
}

TEST(CobraJson, EscapesAndLimits) {
  const auto named = [](const std::string& id) {
    return R"({"reactions": [], "metabolites": [{"id": ")" + id + "\"}]}";
  };
  expect_programs({
      {named(R"(\u03b1\"\/\ud83d\ude00)"), "max 0; \u03B1\"/\U0001F600[0,0] | ~"},
      {named(R"(a\n)"), "error f:1: ~not printable"},
      {named(R"(\ud83d)"), "error f:1: ~not printable"},
      {named(R"(\u12)"), "error f:1: ~four hexadecimal digits"},
      {"{\"a\": " + std::string(1000, '['), "error f:1: ~limit of 200 levels~"},
      {cobra(R"("metabolites": {}, "variable_kind": "integer")"), "error f:2: ~--relax~"},
  });
}

TEST(CobraJson, AFileCutAtAnyByteIsRefused) {
  const std::string text = cobra_bounds("0", "1");
  for (std::size_t size = 1; size < text.size(); ++size) {
    expect_programs({{text.substr(0, size), "error f:~truncated?"}});
  }
}

}  // namespace
}  // namespace optface::testing
