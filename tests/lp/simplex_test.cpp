#include "optface/lp/simplex.hpp"

#include <gtest/gtest.h>

#include <map>

#include "lp/programs.hpp"
#include "lp/proofs.hpp"

namespace optface::testing {
namespace {

// The table and the way out of degenerate vertices.
class EachVariant : public ::testing::TestWithParam<std::tuple<TableKind, bool>> {
 protected:
  EachVariant() {
    options_.use_hint = HintUse::never;
    std::tie(options_.table, options_.perturb) = GetParam();
  }

  // Also checks every row and column of an optimal table.
  Outcome prove(const LinearProgram& lp) {
    Simplex simplex(lp, options_, control_);
    const Outcome status = solve_and_prove(lp, simplex);
    if (status != Outcome::optimal) return status;
    for (std::size_t v = 0; v < simplex.basis().size(); ++v) expect_true_line(lp, simplex, v);
    return status;
  }

  Rational optimum(const LinearProgram& lp) {
    const SimplexResult result = find_optimal_basis(lp, options_, control_);
    EXPECT_EQ(result.status, Outcome::optimal);
    return result.table ? result.table->objective() : Rational();
  }

  SimplexOptions options_;
  Control control_;
};

INSTANTIATE_TEST_SUITE_P(Simplex, EachVariant,
                         ::testing::Combine(::testing::Values(TableKind::dense, TableKind::sparse),
                                            ::testing::Bool()));

TEST_P(EachVariant, EndsOnBealesExample) {
  const mpq_class half(1, 2);
  const LinearProgram lp = canonical_program(
      {mpq_class(-3, 4), 20, -half, 6},
      {{mpq_class(1, 4), -8, -1, 9, 0}, {half, -12, -half, 3, 0}, {0, 0, 1, 0, 1}});
  EXPECT_EQ(optimum(lp), Rational(-5, 4));
}

TEST_P(EachVariant, EndsOnKuhnsExample) {
  const mpq_class third(1, 3);
  const LinearProgram lp = canonical_program(
      {-2, -3, 1, 12}, {{-2, -9, 1, 9, 0}, {third, 1, -third, -2, 0}, {2, 3, -1, -12, 2}});
  EXPECT_EQ(optimum(lp), -2);
}

TEST_P(EachVariant, InfeasibleOutranksAnInfeasibleDual) {
  EXPECT_EQ(prove(canonical_program({-1, -1}, {{1, -1, -1}, {-1, 1, -1}})), Outcome::infeasible);
}

TEST_P(EachVariant, NeedsNoRowsOrColumns) {
  LinearProgram empty;
  empty.constant = 7;
  EXPECT_EQ(optimum(empty), 7);
  EXPECT_EQ(prove(canonical_program({-1}, {})), Outcome::unbounded);
  EXPECT_EQ(prove(canonical_program({}, {{-1}})), Outcome::infeasible);
}

TEST_P(EachVariant, ProvesItsAnswerOnSmallPrograms) {
  std::map<Outcome, int> seen;
  for (unsigned seed = 0; seed < 2000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProgramMaker maker(random, seed % 8 == 0 ? 62 * (seed % 3 + 1) : 0);
    const std::size_t m = random.below(9);
    const std::size_t n = random.below(9);
    options_.basis = seed % 3 == 0 ? std::optional(maker.any_basis(n + m)) : std::nullopt;
    ++seen[prove(maker.program(m, n, 1 + seed % 2))];
  }
  ASSERT_EQ(seen.size(), 3U);
  for (const auto& [status, count] : seen) EXPECT_GT(count, 100);
}

TEST_P(EachVariant, ProvesItsAnswerOnLargerPrograms) {
  for (unsigned seed = 0; seed < 8 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    prove(ProgramMaker(random).program(50 + 2 * seed, 40, 2 + seed));
  }
}

TEST_P(EachVariant, FollowsChangedCostsAndBounds) {
  for (unsigned seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProgramMaker maker(random);
    LinearProgram lp = maker.program(6, 6);
    lp.constant = 0;
    Simplex simplex(lp, options_, control_);
    for (int round = 0; round < 8; ++round) {
      solve_and_prove(lp, simplex);
      if (random.one_in(2)) {
        const std::size_t v = random.below(12);
        Interval& bounds = v < 6 ? lp.columns[v].bounds : lp.rows[v - 6].bounds;
        bounds = maker.bounds_near(maker.number());
        simplex.set_bounds(v, to_range(bounds));
      } else {
        SparseVector form;
        for (std::size_t j = 0; j < 6; ++j) {
          form.push_back({j, Rational(lp.columns[j].cost = maker.number())});
        }
        simplex.set_objective(lp.sense, form);
      }
    }
  }
}

TEST_P(EachVariant, StopsWhenAsked) {
  control_.stop(StopReason::interrupted);
  EXPECT_THROW(optimum(canonical_program({-1}, {{1, 1}})), Stopped);
}

}  // namespace
}  // namespace optface::testing
