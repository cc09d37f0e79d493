// Presolve may cost pivots, but no answer: each result is proved on the whole program.
#include "optface/lp/presolve.hpp"

#include <gtest/gtest.h>

#include "lp/programs.hpp"
#include "lp/proofs.hpp"

namespace optface::testing {
namespace {

const SimplexOptions kExact{.use_hint = HintUse::never};

TEST(Presolve, KeepsTheStatusAndLeavesFewPivotsForTheWholeProgram) {
  std::size_t size = 0;
  std::size_t reduced_size = 0;
  Control cold;
  Control warm;
  for (unsigned seed = 0; seed < 1500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LinearProgram lp = ProgramMaker(random).program(3 + seed % 12, 4 + seed % 13, 5);
    Control control;
    const Presolved presolved = presolve(lp, control);
    size += presolved.removed.size();
    reduced_size += presolved.origins.size();
    Simplex reduced(presolved.program, kExact, control);
    const Outcome outcome = reduced.solve();
    const Basis basis = presolved.restore(reduced.basis());
    EXPECT_EQ(std::ranges::count(basis, Place::basic), lp.rows.size());

    const bool is_optimal = outcome == Outcome::optimal;
    Simplex whole(lp, {.basis = basis}, is_optimal ? warm : control);
    Simplex reference(lp, kExact, is_optimal ? cold : control);
    const Outcome status = solve_and_prove(lp, whole);
    EXPECT_EQ(status, reference.solve());
    EXPECT_TRUE(status != Outcome::optimal || whole.objective() == reference.objective());
    EXPECT_TRUE(status == outcome || whole.infeasibility().crossed_variable);
  }
  EXPECT_LT(2 * reduced_size, size);
  EXPECT_LT(3 * warm.statistics.simplex_pivots.value(), cold.statistics.simplex_pivots.value());
}

TEST(Presolve, EveryStartProvesItsAnswerOnSparsePrograms) {
  for (unsigned seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LinearProgram lp = ProgramMaker(random).program(30, 50, 8 + seed % 10);
    Control control;
    expect_proven(lp, find_optimal_basis(lp, {}, control));
  }
}

}  // namespace
}  // namespace optface::testing
