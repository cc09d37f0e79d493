#include "optface/simplex/clp_hint.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <algorithm>

#include "optface/simplex/rounded_program.hpp"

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

void load_into(ClpSimplex& clp, const RoundedProgram& program) {
  const int n = static_cast<int>(program.costs.size());
  const int m = static_cast<int>(program.lower.size()) - n;
  clp.loadProblem(n, m, program.starts.data(), program.rows.data(), program.entries.data(),
                  program.lower.data(), program.upper.data(), program.costs.data(),
                  program.lower.data() + n, program.upper.data() + n);
}

void run_clp(ClpSimplex& clp) {
  // Tighter than Clp's own, since what it tolerates is left to exact pivots.
  constexpr double kTolerance = 1e-9;
  clp.setPrimalTolerance(kTolerance);
  clp.setDualTolerance(kTolerance);
  clp.setPerturbation(50);  // perturb from the start
  const long variables = clp.numberRows() + clp.numberColumns();
  clp.setMaximumIterations(static_cast<int>(std::min(50 * variables + 1000, 1L << 30)));

  ClpSolve how;
  how.setSolveType(ClpSolve::useDual);
  how.setSpecialOption(2, 1);  // leave SIGINT alone
  clp.initialSolve(how);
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

}  // namespace

std::optional<Basis> suggest_basis_with_clp(const LinearProgram& program, Control& control) {
  if (program.rows.empty() || program.columns.empty()) return std::nullopt;
  ClpSimplex clp;
  clp.setLogLevel(0);
  const StopHandler handler(control);
  clp.passInEventHandler(&handler);
  try {
    load_into(clp, round_program(program, control));
    run_clp(clp);
  } catch (const CoinError&) {
    return std::nullopt;
  }
  control.check();
  if (!clp.statusExists()) return std::nullopt;
  return basis_of(clp);
}

}  // namespace optface

#ifdef OPTFACE_STATIC_CLP
// LAPACK's replaceable handler for bad arguments. Its own needs the Fortran runtime, and exits.
extern "C" [[gnu::weak]] void xerbla_(const char*, const int*, std::size_t) {}
#endif
