#include "optface/lp/hint/clp_hint.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <climits>

namespace optface {
namespace {

class StopHandler final : public ClpEventHandler {
 public:
  explicit StopHandler(const Control& control) : control_(&control) {}
  ClpEventHandler* clone() const override { return new StopHandler(*this); }
  int event(Event event) override {
    constexpr int kStop = 0;
    constexpr int kCarryOn = -1;
    const bool stopped = control_->stop_reason() != StopReason::none;
    return stopped && event == endOfIteration ? kStop : kCarryOn;
  }

 private:
  const Control* control_;
};

void load_into(ClpSimplex& clp, const RoundedProgram& program, const Control& control) {
  clp.setLogLevel(0);
  const StopHandler handler(control);
  clp.passInEventHandler(&handler);
  const int n = static_cast<int>(program.costs.size());
  const int m = static_cast<int>(program.lower.size()) - n;
  clp.loadProblem(n, m, program.starts.data(), program.rows.data(), program.entries.data(),
                  program.lower.data(), program.upper.data(), program.costs.data(),
                  program.lower.data() + n, program.upper.data() + n);

  // Tighter than Clp's own, since what it tolerates is left to exact pivots.
  constexpr double kTolerance = 1e-9;
  clp.setPrimalTolerance(kTolerance);
  clp.setDualTolerance(kTolerance);
  clp.setMaximumIterations(static_cast<int>(std::min(50 * (long{m} + n) + 1000, 1L << 30)));
}

// No presolve: it multiplies numbers along chains of equations, and Clp aborts the whole process
// when they grow too large.
void solve_from_scratch(ClpSimplex& clp) {
  clp.setPerturbation(50);  // perturb from the start
  clp.dual();
}

// For a magnified program, whose columns are the solution's variables.
void solve_from(ClpSimplex& clp, const BasicSolution& solution) {
  constexpr ClpSimplex::Status kStatusOfPlace[] = {ClpSimplex::basic, ClpSimplex::atLowerBound,
                                                   ClpSimplex::atUpperBound, ClpSimplex::isFree};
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

Basis basis_of(const ClpSimplex& clp) {
  const int n = clp.numberColumns();
  Basis basis;
  for (int v = 0; v < n + clp.numberRows(); ++v) {
    const bool row = v >= n;
    const double x = row ? clp.getRowActivity()[v - n] : clp.getColSolution()[v];
    const double lower = row ? clp.getRowLower()[v - n] : clp.getColLower()[v];
    const double upper = row ? clp.getRowUpper()[v - n] : clp.getColUpper()[v];
    const Place nearer = upper - x < x - lower ? Place::upper : Place::lower;
    basis.push_back(clp.getStatus(v) == ClpSimplex::basic ? Place::basic : nearer);
  }
  return basis;
}

std::optional<Hint> hint_from(const ClpSimplex& clp, Control& control) {
  control.statistics.hint_iterations.add(clp.numberIterations());
  control.check();
  if (!clp.statusExists()) return std::nullopt;
  return Hint{basis_of(clp), !clp.isProvenPrimalInfeasible() && !clp.isProvenDualInfeasible()};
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

ClpGuide::ClpGuide(const LinearProgram& program, Control& control)
    : control_(control), column_count_(program.columns.size()) {
  if (program.rows.empty() || program.columns.empty()) return;
  RoundedProgram rounded = round_program(program, control);
  shifts_ = rounded.shifts;
  if (program.rows.size() > 2 * column_count_) {
    RoundedDual dual = dual_of(rounded);
    rounded = std::move(dual.program);
    multipliers_ = std::move(dual.bounds);
    if (multipliers_.empty()) return;
  }
  try {
    clp_ = std::make_unique<ClpSimplex>();
    load_into(*clp_, rounded, control);
    solve_from_scratch(*clp_);
    control.statistics.hint_iterations.add(clp_->numberIterations());
  } catch (const CoinError&) {
    clp_.reset();
  }
}

ClpGuide::~ClpGuide() = default;

std::optional<Hint> ClpGuide::suggest(const SparseVector& form) {
  if (!clp_) return std::nullopt;
  long greatest = LONG_MIN;
  for (const auto& [j, cost] : form) greatest = std::max(greatest, magnitude(cost) - shifts_[j]);
  std::vector<double> costs(column_count_);
  for (const auto& [j, cost] : form) {
    costs[j] = (cost * power_of_two(-shifts_[j] - greatest)).to_mpq().get_d();
  }
  try {
    clp_->setPerturbation(50);
    return multipliers_.empty() ? solve_primal(costs) : solve_dual(costs);
  } catch (const CoinError&) {
    clp_.reset();
    return std::nullopt;
  }
}

std::optional<Hint> ClpGuide::solve_primal(const std::vector<double>& costs) {
  for (std::size_t j = 0; j < costs.size(); ++j) {
    clp_->setObjectiveCoefficient(static_cast<int>(j), -costs[j]);
  }
  clp_->primal();
  return hint_from(*clp_, control_);
}

// A variable is nonbasic where its multiplier is basic, or the slack of its column's equation.
std::optional<Hint> ClpGuide::solve_dual(const std::vector<double>& costs) {
  for (std::size_t j = 0; j < costs.size(); ++j) {
    clp_->setRowBounds(static_cast<int>(j), costs[j], costs[j]);
  }
  clp_->dual();
  std::optional<Hint> hint = hint_from(*clp_, control_);
  if (!hint) return std::nullopt;
  Basis basis(shifts_.size(), Place::basic);
  for (std::size_t k = 0; k < hint->basis.size(); ++k) {
    if (hint->basis[k] != Place::basic) continue;
    if (k < multipliers_.size()) {
      basis[multipliers_[k].variable] = multipliers_[k].place;
    } else {
      basis[k - multipliers_.size()] = Place::zero;
    }
  }
  hint->basis = std::move(basis);
  return hint;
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
