// Ranges found together, against one fresh linear program for each end.
#include <gtest/gtest.h>

#include "optface/optimal_set/solve.hpp"
#include "support/random.hpp"

namespace optface::testing {
namespace {

// With no costs, every feasible point is optimal. The origin is one. Some columns are unbounded.
LinearProgram sparse_constraints(Random& random, std::size_t columns, std::size_t rows) {
  LinearProgram program;
  for (std::size_t j = 0; j < columns; ++j) {
    Interval bounds;
    if (!random.one_in(4)) bounds.lower = -random.between(0, 2);
    if (random.one_in(2)) bounds.upper = random.between(1, 9);
    program.columns.push_back({"x" + std::to_string(j), bounds, 0, {}});
  }
  for (std::size_t i = 0; i < rows; ++i) {
    Interval bounds{{}, random.between(0, 9)};
    if (random.one_in(9)) bounds.lower = -random.between(0, 3);
    if (rows < columns && random.one_in(5)) bounds = {0, 0};
    program.rows.push_back({"r" + std::to_string(i), bounds});
    for (std::size_t j = 0; j < columns; ++j) {
      if (random.below(columns) >= 3) continue;
      const mpq_class entry = mpq_class(random.between(1, 9)) / (random.one_in(3) ? -7 : 1);
      program.columns[j].entries.push_back({i, entry});
    }
  }
  return program;
}

std::optional<Rational> extreme_alone(LinearProgram program, std::size_t j, Sense sense) {
  program.columns[j].cost = 1;
  program.sense = sense;
  SimplexOptions exact;
  exact.use_hint = HintUse::never;
  Control control;
  const SimplexResult result = find_optimal_basis(program, exact, control);
  return result.table ? std::optional(result.table->objective()) : std::nullopt;
}

void expect_ranges(const LinearProgram& program, HintUse hint, std::size_t threads) {
  SolveOptions options{.primal = Detail::summary, .ranges = true};
  options.simplex.use_hint = hint;
  Control control;
  control.set_threads(threads);
  const OptimalSet set = *solve(program, options, control).primal;
  ASSERT_TRUE(set.complete);
  ASSERT_GT(set.summary->varying.size(), program.columns.size() / 2);
  for (std::size_t k = 0; k < set.summary->varying.size(); ++k) {
    const std::size_t j = set.summary->varying[k];
    const Range alone{extreme_alone(program, j, Sense::minimize),
                      extreme_alone(program, j, Sense::maximize)};
    EXPECT_EQ((*set.ranges)[k], alone) << "column " << j;
  }
}

TEST(Ranges, OfWideAndTallProgramsAreTheSameWithAndWithoutClp) {
  for (int seed = 0; seed < 24 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LinearProgram program = sparse_constraints(random, 14, seed % 2 == 0 ? 9 : 50);
    expect_ranges(program, seed % 3 == 0 ? HintUse::never : HintUse::always, 1);
  }
}

TEST(Ranges, OfOneLargePartAreSharedAmongThreads) {
  Random random(0);
  expect_ranges(sparse_constraints(random, 160, 130), HintUse::automatic, 3);
}

}  // namespace
}  // namespace optface::testing
