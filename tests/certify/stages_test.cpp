// Certificates of gaps, later objectives and ranges: true ones verify, and damaged ones prove
// nothing false.
#include <gtest/gtest.h>

#include "certify/mutations.hpp"
#include "optface/certify/optimum.hpp"
#include "optface/model/solved_stages.hpp"
#include "optface/optimal_set/solve.hpp"
#include "support/random_program.hpp"
#include "support/random_stages.hpp"

namespace optface::testing {
namespace {

struct ProvedRun {
  LinearProgram lp;
  Solution solution;
  std::string text;
};

// A third have no stages, and then the dual side too.
ProvedRun proved_run(std::uint64_t seed, Detail detail) {
  Random random(seed);
  const std::size_t columns = random.below(8);
  ProvedRun run{random_program(random, columns, random.below(7)), {}, {}};
  SolveOptions options{.primal = detail, .ranges = true, .witnesses = true};
  if (seed % 3 == 0) options.dual = detail;
  if (seed % 3 != 0) options.stages = random_stages(random, columns);
  Control control;
  run.solution = solve(run.lp, options, control);
  const CertificateOptions certificate{.text = [&](std::string_view piece) { run.text += piece; }};
  EXPECT_EQ(certify_solution(run.lp, run.solution, certificate, control), Certified::all);
  return run;
}

// Returns how many ends are proved.
std::size_t expect_true_ends(const std::optional<checker::ProvedSet>& proved,
                             const std::optional<OptimalSet>& set) {
  if (!proved) return 0;
  EXPECT_EQ(proved->dimension, set->summary->dimension);
  for (const auto& [end, value] : proved->ends) {
    const Range& range = *set->ranges->at(set->summary->place_of(end.first - 1).value());
    EXPECT_EQ(value ? std::optional(Rational(*value)) : std::nullopt, range.end(end.second < 0));
  }
  return proved->ends.size();
}

std::size_t ends_off_lines(const std::optional<OptimalSet>& set) {
  if (!set) return 0;
  std::set<std::size_t> on_lines;
  for (const SparseVector& line : set->summary->lines) {
    for (const Term& term : line) on_lines.insert(term.index);
  }
  return 2 * (set->summary->varying.size() - on_lines.size());
}

std::size_t expect_true_of_run(const checker::Proof& proof, const Solution& solution) {
  EXPECT_EQ(proof.claim == checker::Claim::optimal, solution.outcome == Outcome::optimal);
  EXPECT_EQ(proof.stages.has_value(), solution.stages != nullptr);
  if (proof.stages && solution.stages) {
    std::vector<mpq_class> values;
    for (const auto& optimum : solution.stages->optima) values.push_back(optimum.value.to_mpq());
    EXPECT_EQ(proof.stages->values, values);
    EXPECT_EQ(proof.stages->bound.value_or(0), solution.stages->bound.value_or(0).to_mpq());
  }
  return expect_true_ends(proof.primal, solution.primal) +
         expect_true_ends(proof.dual, solution.dual);
}

TEST(CertifyStages, RandomRunsVerifyWithEveryRange) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    const bool is_summary = seed % 4 != 0;
    const ProvedRun run = proved_run(seed, is_summary ? Detail::summary : Detail::generators);
    const Checked checked = check_text(run.lp, run.text);
    ASSERT_TRUE(checked.proof) << checked.fault;
    const auto& [primal, dual] = std::tie(run.solution.primal, run.solution.dual);
    EXPECT_EQ(expect_true_of_run(*checked.proof, run.solution),
              is_summary ? ends_off_lines(primal) + ends_off_lines(dual) : 0);
    if (!is_summary && primal) {
      EXPECT_TRUE(checked.proof->primal->counts.complete);
      EXPECT_EQ(checked.proof->primal->counts.vertices, primal->vertex_count().to_mpz());
    }
  }
}

// A typo in the gap or an objective asks another question, which the verdict then states.
TEST(CertifyStages, DamageProvesNothingFalse) {
  int rejected = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const ProvedRun run = proved_run(seed, Detail::summary);
    const checker::Proof whole = check_text(run.lp, run.text).proof.value();
    Random random(seed);
    for (int trial = 0; trial < 30; ++trial) {
      std::vector<std::string> lines = split_at(run.text, '\n');
      if (trial % 3 == 0) lines.erase(lines.begin() + random.below(lines.size()));
      const std::string text = trial % 3 == 0 ? joined_lines(lines) : with_typos(run.text, random);
      const Checked checked = check_text(run.lp, text);
      rejected += !checked.proof;
      if (!checked.proof) continue;
      const auto question = [](const checker::Proof& proof) {
        return proof.stages ? proof.stages->text : "";
      };
      if (question(*checked.proof) != question(whole)) continue;
      SCOPED_TRACE(text);
      expect_true_of_run(*checked.proof, run.solution);
    }
  }
  EXPECT_GT(rejected, 6000);
}

// max x with x + y <= 4, 0 <= x <= 2 and y >= -1. Within 1, then min-abs, leaves (1, 0).
LinearProgram corner() {
  return {.name = "",
          .sense = Sense::maximize,
          .constant = 0,
          .columns = {{"x", {0, 2}, 1, {{0, 1}}}, {"y", {-1, {}}, 0, {{0, 1}}}},
          .rows = {{"r", {{}, 4}}}};
}

void expect_fault(const std::string& text, const std::string& from, const std::string& to,
                  const std::string& fault) {
  const std::string found = check_text(corner(), edited(text, from, to)).fault;
  EXPECT_NE(found.find(fault), std::string::npos) << to << ": " << found;
}

constexpr const char* kGapProof =
    "optface-certificate 2\nstages\npoint 0:1 1:2\nprices 0:1\nvalue 2\nwithin 50 1 percent\n";

TEST(CertifyStages, EachRuleOfAStageIsChecked) {
  const std::string text = std::string(kGapProof) +
                           "then min-abs\npoint 0:1 1:1\nprices 0:1 2:1\nvalue 1\n"
                           "optimal\npoint 0:1 1:1\nprices 0:1\nvalue 0\n"
                           "primal\ncounts 1 0 0 complete\ndimension 0\nend\n";
  ASSERT_EQ(check_text(corner(), text).fault, "");
  expect_fault(text, "point 0:1 1:2", "point 0:1 1:1", "not complementary");
  expect_fault(text, "point 0:1 1:2", "point 0:1 1:2 2:3", "not feasible");
  expect_fault(text, "point 0:1 1:2", "point 0:-1 1:-2", "positive denominator");
  expect_fault(text, "value 2", "value 3", "value is wrong");
  expect_fault(text, "within 50 1", "within -50 1", "gap is malformed");
  expect_fault(text, "within 50 1", "within 50 0", "denominator");
  expect_fault(text, "percent", "absolute", "not complementary");
  expect_fault(text, "min-abs\npoint 0:1 1:1", "min-abs\npoint 0:1 1:1 2:1", "not complementary");
  expect_fault(text, "prices 0:1 2:1", "prices 0:1 2:-1", "not complementary");
  expect_fault(text, "then min-abs", "then min 0 1 0:1 1:1", "direction is missing");
  expect_fault(text, "then min-abs", "then max 0 1 0:1 1:1", "not complementary");
  expect_fault(text, "optimal\npoint 0:1 1:1", "optimal\npoint 0:1 1:1 2:1", "the point");
}

TEST(CertifyStages, EachRuleOfARangeIsChecked) {
  const std::string text = std::string(kGapProof) +
                           "optimal\npoint 0:2 1:3\nprices 0:1\nvalue 0\nprimal\n"
                           "direction 1:1\ndirection 2:1\ncounts 1 0 0 partial\ndimension 2\n"
                           "at 0:1 1:1 2:3\ngreatest 2 6:1 7:1\nleast 1 7:1\nend\n";
  const Checked checked = check_text(corner(), text);
  ASSERT_EQ(checked.fault, "");
  EXPECT_EQ(checked.proof->primal->ends, (checker::Ends{{{1, 1}, 1}, {{2, -1}, 3}}));
  expect_fault(text, "at 0:1 1:1 2:3", "at 0:1 1:1 2:4", "the point");
  expect_fault(text, "at 0:1 1:1 2:3", "at 0:1 1:1 2:2", "not tight");
  expect_fault(text, "at 0:1 1:1 2:3", "at 2:1", "index 0");
  expect_fault(text, "6:1 7:1", "6:1", "do not sum");
  expect_fault(text, "greatest 2", "least 2", "do not sum");
  expect_fault(text, "least 1 7:1", "least 2 7:1", "do not sum");
  expect_fault(text, "least 1 7:1", "greatest 1 7:-1", "negative multiplier");
  expect_fault(text, "least 1 7:1", "greatest 2 6:1 7:1", "twice");
  expect_fault(text, "least 1 7:1", "along 2:1\ngreatest 1", "the ray");
  expect_fault(text, "least 1 7:1", "along\ngreatest 1", "does not move");
  expect_fault(text, "least 1 7:1", "along 0:1 1:1\ngreatest 1", "index 0");
}

}  // namespace
}  // namespace optface::testing
