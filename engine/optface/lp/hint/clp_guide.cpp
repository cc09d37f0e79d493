#include "optface/lp/hint/clp_guide.hpp"

#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <climits>

#include "optface/lp/hint/clp_model.hpp"

namespace optface {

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

}  // namespace optface
