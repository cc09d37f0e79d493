// Every recorded figure of the small cases, and of the public models in OPTFACE_DATA.
#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "optface/io/read/read.hpp"
#include "optface/optimal_set/solve.hpp"

namespace optface::testing {
namespace {

using nlohmann::json;

// Some counts do not fit a word, and a JSON parser would round them: quote every bare integer.
json read_figures(const std::string& folder) {
  std::ifstream file(folder + "/expected.json");
  std::string text;
  bool in_string = false;
  bool in_number = false;
  for (char c = 0; file.get(c); text += c) {
    const bool is_digit = !in_string && c >= '0' && c <= '9';
    if (is_digit != in_number) text += '"';
    in_number = is_digit;
    in_string ^= c == '"';
  }
  return json::parse(text);
}

Detail detail_for(const json& expected, const char* side) {
  return expected.contains(side) && expected[side].contains("vertices") ? Detail::generators
                                                                        : Detail::summary;
}

void expect_figures(const OptimalSet& set, const json& expected) {
  ASSERT_TRUE(set.complete);
  const std::map<std::string, Integer> found = {{"dimension", set.summary->dimension},
                                                {"varying", set.summary->varying.size()},
                                                {"lines", set.summary->lines.size()},
                                                {"vertices", set.vertex_count()},
                                                {"rays", set.ray_count()}};
  for (const auto& [key, value] : expected.items()) {
    if (key != "largest_block") {
      EXPECT_EQ(found.at(key).to_string(), value.get<std::string>()) << key;
    } else if (set.blocks) {
      for (const Block& block : *set.blocks) {
        EXPECT_LE(block.dimension(), std::stoul(value.get<std::string>()));
      }
    }
  }
}

void expect_model(const std::string& path, const json& expected) {
  SCOPED_TRACE(path);
  Control control;
  const Solution solution = solve(
      read_program(path),
      {.primal = detail_for(expected, "primal"), .dual = detail_for(expected, "dual")}, control);
  const std::map<std::string, Outcome> outcomes = {{"optimal", Outcome::optimal},
                                                   {"infeasible", Outcome::infeasible},
                                                   {"unbounded", Outcome::unbounded}};
  ASSERT_EQ(solution.outcome, outcomes.at(expected.at("status")));
  if (solution.outcome != Outcome::optimal) return;
  EXPECT_EQ(solution.objective.to_string(), expected.at("objective").get<std::string>());
  expect_figures(*solution.primal, expected.value("primal", json::object()));
  expect_figures(*solution.dual, expected.value("dual", json::object()));
}

TEST(SmallCases, HaveTheirKnownOptimalSets) {
  const std::string folder = OPTFACE_SOURCE_DIR "/datasets/cases";
  const json figures = read_figures(folder);
  int models = 0;
  for (const auto& [file, expected] : figures.items()) {
    if (!expected.contains("status")) continue;
    expect_model(std::string(folder).append("/").append(file), expected);
    ++models;
  }
  EXPECT_GE(models, 16);
}

class PublicSets : public ::testing::Test {
 protected:
  void SetUp() override {
    if (std::getenv("OPTFACE_DATA") == nullptr) GTEST_SKIP() << "OPTFACE_DATA is not set";
  }

  // Either the models named here or all the others.
  static void expect_collection(const char* name, const std::set<std::string>& models, bool named) {
    const std::string folder = std::string(std::getenv("OPTFACE_DATA")) + '/' + name + '/';
    const json figures = read_figures(folder);
    std::size_t count = 0;
    for (const auto& [file, expected] : figures.items()) {
      if (models.contains(file.substr(0, file.find('.'))) != named) continue;
      expect_model(folder + file, expected);
      ++count;
    }
    EXPECT_GE(count, named ? models.size() : 1);
  }

  const std::set<std::string> quick_ = {
      "adlittle", "afiro", "blend", "brandy", "capri",  "degen2", "finnis",  "israel", "kb2",
      "recipe",   "sc205", "sc50a", "sc50b",  "scagr7", "scsd1",  "share1b", "ship04s"};
};

using SlowPublicSets = PublicSets;

TEST_F(PublicSets, FluxModels) { expect_collection("fba", {}, false); }
TEST_F(PublicSets, SmallNetlibModels) { expect_collection("netlib", quick_, true); }
TEST_F(SlowPublicSets, OtherNetlibModels) { expect_collection("netlib", quick_, false); }

}  // namespace
}  // namespace optface::testing
