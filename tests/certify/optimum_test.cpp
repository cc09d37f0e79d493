#include "optface/certify/optimum.hpp"

#include <gtest/gtest.h>

#include "certify/mutations.hpp"
#include "optface/optimal_set/solve.hpp"
#include "support/random_program.hpp"

namespace optface::testing {
namespace {

Solution solved(const LinearProgram& lp, Detail primal = Detail::generators,
                Detail dual = Detail::generators) {
  Control control;
  SolveOptions options;
  options.primal = primal;
  options.dual = dual;
  options.witnesses = true;
  return solve(lp, options, control);
}

std::string certificate_of(const LinearProgram& lp, const Solution& solution,
                           Certified expected = Certified::all,
                           std::size_t least_named_simplex = 64) {
  std::string text;
  Control control;
  const CertificateOptions options{.text = [&](std::string_view piece) { text += piece; },
                                   .least_named_simplex = least_named_simplex};
  EXPECT_EQ(certify_solution(lp, solution, options, control), expected);
  return text;
}

LinearProgram small_program(Random& random) {
  const std::size_t columns = random.below(8);
  return random_program(random, columns, random.below(7));
}

void expect_true_of(const std::optional<checker::ProvedSet>& proved,
                    const std::optional<OptimalSet>& set) {
  if (!proved) return;
  EXPECT_EQ(proved->dimension, set->summary->dimension);
  EXPECT_EQ(proved->counts.lines, set->summary->lines.size());
  std::vector<bool> varies(proved->varies.size());
  for (const std::size_t j : set->summary->varying) varies[j + 1] = true;
  EXPECT_EQ(proved->varies, varies);
  EXPECT_LE(proved->counts.vertices, set->vertex_count().to_mpz());
  EXPECT_LE(proved->counts.rays, set->ray_count());
  if (!proved->counts.complete) return;
  EXPECT_EQ(proved->counts.vertices, set->vertex_count().to_mpz());
  EXPECT_EQ(proved->counts.rays, set->ray_count());
}

void expect_true_of(const checker::Proof& proof, const Solution& solution) {
  ASSERT_EQ(proof.claim == checker::Claim::optimal, solution.outcome == Outcome::optimal);
  ASSERT_EQ(proof.claim == checker::Claim::infeasible, solution.outcome == Outcome::infeasible);
  if (solution.outcome != Outcome::optimal) return;
  EXPECT_EQ(proof.value, solution.objective.to_mpq());
  expect_true_of(proof.primal, solution.primal);
  expect_true_of(proof.dual, solution.dual);
}

TEST(CertifyOptimum, RandomDegenerateProgramsVerifyOnEachSideAndInSummary) {
  std::map<Outcome, int> outcomes;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LinearProgram lp = small_program(random);
    const auto primal = static_cast<Detail>(seed % 3);
    const auto dual = static_cast<Detail>(seed / 3 % 3);
    const Checked checked = check_text(lp, certificate_of(lp, solved(lp, primal, dual)));
    ASSERT_TRUE(checked.proof) << checked.fault;
    const Solution truth = solved(lp);
    expect_true_of(*checked.proof, truth);
    ++outcomes[truth.outcome];
    if (truth.outcome != Outcome::optimal) continue;
    ASSERT_EQ(checked.proof->primal.has_value(), primal != Detail::nothing);
    ASSERT_EQ(checked.proof->dual.has_value(), dual != Detail::nothing);
    EXPECT_TRUE(primal != Detail::generators || checked.proof->primal->counts.complete);
    EXPECT_TRUE(dual != Detail::generators || checked.proof->dual->counts.complete);
  }
  EXPECT_GT(outcomes[Outcome::infeasible], 20);
  EXPECT_GT(outcomes[Outcome::unbounded], 20);
}

TEST(CertifyOptimum, AnUnfinishedBlockLeavesLowerBounds) {
  int with_blocks = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LinearProgram lp = small_program(random);
    Solution solution = solved(lp);
    if (!solution.primal || solution.primal->blocks->empty()) continue;
    std::vector<Block>& blocks = *solution.primal->blocks;
    blocks[random.below(blocks.size())].complete = false;
    const Checked checked = check_text(lp, certificate_of(lp, solution, Certified::part));
    ASSERT_TRUE(checked.proof) << checked.fault;
    EXPECT_FALSE(checked.proof->primal->counts.complete);
    expect_true_of(*checked.proof, solution);
    with_blocks += !checked.proof->primal->product.blocks.empty();
  }
  EXPECT_GT(with_blocks, 20);
}

TEST(CertifyOptimum, EachRecordMatters) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LinearProgram lp = small_program(random);
    expect_each_record_matters(lp, certificate_of(lp, solved(lp)));
  }
}

TEST(CertifyOptimum, WhatSurvivesATypoOrAChangedInputIsTrue) {
  int rejected = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LinearProgram lp = small_program(random);
    const std::string text = certificate_of(lp, solved(lp));
    for (int attempt = 0; attempt < 6 && !lp.columns.empty() && !lp.rows.empty(); ++attempt) {
      LinearProgram other = lp;
      LinearProgram::Column& column = other.columns[random.below(lp.columns.size())];
      Interval& bounds =
          random.one_in(2) ? column.bounds : other.rows[random.below(lp.rows.size())].bounds;
      if (attempt == 0) column.cost += 1;
      if (attempt == 1) bounds.lower.reset();
      if (attempt == 2) bounds.upper.reset();
      if (attempt == 3) bounds = random_interval(random, random.between(-2, 2));
      const Checked checked = check_text(other, attempt < 4 ? text : with_typos(text, random));
      if (checked.proof) expect_true_of(*checked.proof, solved(other));
      rejected += !checked.proof;
    }
  }
  EXPECT_GT(rejected, 500);
}

// One equation with positive weights, some upper bounds, and a row that may cut off a vertex.
LinearProgram near_simplex(Random& random) {
  LinearProgram lp;
  lp.rows = {{"sum", {6, 6}}, {"cut", {{}, random.between(4, 14)}}};
  for (long j = random.between(2, 5); j > 0; --j) {
    Interval bounds{0, {}};
    if (random.one_in(3)) bounds.upper = random.between(3, 7);
    lp.columns.push_back({"x" + std::to_string(j), bounds, 0, {{0, random.between(1, 3)}}});
    if (random.one_in(2)) lp.columns.back().entries.push_back({1, random.between(1, 2)});
  }
  return lp;
}

TEST(CertifyOptimum, ANamedSimplexProvesOnlyWhatIsTrue) {
  int named = 0;
  int rejected = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LinearProgram lp = seed % 2 == 0 ? near_simplex(random) : small_program(random);
    const Solution solution = solved(lp);
    const std::string text = certificate_of(lp, solution, Certified::all, 1);
    const Checked checked = check_text(lp, text);
    ASSERT_TRUE(checked.proof) << checked.fault;
    expect_true_of(*checked.proof, solution);
    const bool has_simplex = text.find("\nsimplex ") != std::string::npos;
    EXPECT_EQ(text.starts_with("optface-certificate 2"), has_simplex);
    if (!has_simplex || seed % 2 == 1) continue;
    if (++named < 20) expect_each_record_matters(lp, text);
    for (int attempt = 0; attempt < 8; ++attempt) {
      LinearProgram other = lp;
      Interval& bounds = other.columns[random.below(lp.columns.size())].bounds;
      if (attempt == 0) bounds.lower.reset();
      if (attempt == 1) bounds.lower = -1;
      if (attempt == 2) bounds.upper = random.between(1, 4);
      if (attempt == 3) other.rows[1].bounds.upper = random.between(2, 8);
      const Checked changed = check_text(other, attempt < 4 ? text : with_typos(text, random));
      if (changed.proof) expect_true_of(*changed.proof, solved(other));
      rejected += !changed.proof;
    }
  }
  EXPECT_GT(named, 50);
  EXPECT_GT(rejected, 200);
}

}  // namespace
}  // namespace optface::testing
