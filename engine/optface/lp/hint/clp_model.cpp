#include "optface/lp/hint/clp_model.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>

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

// Not Clp's presolve: it multiplies numbers along chains of equations, and Clp aborts the whole
// process when they grow too large.
void solve_from_scratch(ClpSimplex& clp) {
  clp.setPerturbation(50);  // perturb from the start
  clp.dual();
}

std::optional<Hint> hint_from(const ClpSimplex& clp, Control& control) {
  control.statistics.hint_iterations.add(clp.numberIterations());
  control.check();
  if (!clp.statusExists()) return std::nullopt;
  return Hint{basis_of(clp), !clp.isProvenPrimalInfeasible() && !clp.isProvenDualInfeasible()};
}

}  // namespace optface
