#include "optface/lp/hint/clp_hint.hpp"

#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <cmath>
#include <limits>

#include "optface/lp/hint/clp_model.hpp"

namespace optface {
namespace {

constexpr ClpSimplex::Status kStatusOfPlace[] = {ClpSimplex::basic, ClpSimplex::atLowerBound,
                                                 ClpSimplex::atUpperBound, ClpSimplex::isFree};

// For a magnified program, whose columns are the solution's variables.
void solve_from(ClpSimplex& clp, const BasicSolution& solution) {
  clp.createStatus();
  for (int j = 0; j < clp.numberColumns(); ++j) {
    clp.setColumnStatus(j, kStatusOfPlace[static_cast<int>(solution.places()[j])]);
    clp.primalColumnSolution()[j] = 0;
  }
  for (int i = 0; i < clp.numberRows(); ++i) clp.setRowStatus(i, ClpSimplex::isFixed);
  clp.setPerturbation(102);  // never: the faults themselves break the ties
  if (solution.is_feasible()) {
    clp.primal();
  } else {
    clp.dual();
  }
}

template <class Solve>
std::optional<Hint> run_clp(const RoundedProgram& program, Control& control, Solve solve) {
  ClpSimplex clp;
  try {
    load_into(clp, program, control);
    solve(clp);
  } catch (const CoinError&) {
    return std::nullopt;
  }
  return hint_from(clp, control);
}

// In a magnified program, a basic equation stands for the activity of its row.
Basis without_equations(Basis basis, std::size_t row_count) {
  for (std::size_t v = basis.size() - row_count; v < basis.size(); ++v) {
    if (basis[v] == Place::basic) basis[v - row_count] = Place::basic;
  }
  basis.resize(basis.size() - row_count);
  return basis;
}

}  // namespace

std::optional<Hint> suggest_basis_with_clp(const LinearProgram& program, Control& control) {
  if (program.rows.empty() || program.columns.empty()) return std::nullopt;
  return run_clp(round_program(program, control), control, solve_from_scratch);
}

std::optional<Hint> suggest_reduced_basis(const LinearProgram& program, Control& control) {
  constexpr std::size_t kManyRows = 30'000;
  constexpr int kPivotsForEachFactorisation = 600;
  if (program.rows.size() < kManyRows) return suggest_basis_with_clp(program, control);
  return run_clp(round_program(program, control), control, [](ClpSimplex& clp) {
    clp.setFactorizationFrequency(kPivotsForEachFactorisation);
    solve_from_scratch(clp);
  });
}

std::optional<Hint> continue_with_clp(const LinearProgram& program, const Basis& start,
                                      Control& control, bool by_dual_method) {
  if (program.rows.empty() || program.columns.empty()) return std::nullopt;
  const RoundedProgram rounded = round_program(program, control);
  return run_clp(rounded, control, [&](ClpSimplex& clp) {
    clp.createStatus();
    const int n = clp.numberColumns();
    for (int v = 0; v < std::ssize(start); ++v) {
      const double end = start[v] == Place::upper ? rounded.upper[v] : rounded.lower[v];
      const bool is_finite = std::abs(end) < std::numeric_limits<double>::max();
      const Place place = is_finite || start[v] == Place::basic ? start[v] : Place::zero;
      clp.setStatus(v, kStatusOfPlace[static_cast<int>(place)]);
      (v < n ? clp.primalColumnSolution()[v] : clp.primalRowSolution()[v - n]) =
          is_finite ? end : 0;
    }
    clp.setPerturbation(50);
    if (by_dual_method) {
      clp.dual();
    } else {
      clp.primal();
    }
  });
}

bool refine_with_clp(const LinearProgram& program, BasicSolution& solution, Control& control) {
  constexpr std::size_t kFewFaults = 3;  // a round costs about as much as a few exact pivots
  constexpr int kMostRounds = 10;
  std::size_t fewest = solution.count_faults();
  if (fewest <= kFewFaults) return true;
  Basis best = solution.places();
  bool has_optimum = true;
  Magnifier magnifier(program, control);
  for (int round = 0; round < kMostRounds && fewest > kFewFaults; ++round) {
    const std::optional<Hint> hint = run_clp(magnifier.focus_on(solution), control,
                                             [&](ClpSimplex& clp) { solve_from(clp, solution); });
    has_optimum = !hint || hint->claims_optimum;
    if (!hint || !has_optimum) break;
    const Basis basis = without_equations(hint->basis, program.rows.size());
    if (basis == solution.places()) break;
    solution.start_from(basis);
    if (const std::size_t faults = solution.count_faults(); faults < fewest) {
      fewest = faults;
      best = solution.places();
    }
  }
  if (best != solution.places()) solution.start_from(best);
  return has_optimum;
}

}  // namespace optface

#ifdef OPTFACE_STATIC_CLP
// LAPACK's replaceable handler for bad arguments. Its own needs the Fortran runtime, and exits.
extern "C" [[gnu::weak]] void xerbla_(const char*, const int*, std::size_t) {}
#endif
