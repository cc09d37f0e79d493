#include "optface/lp/hint/clp_guide.hpp"

#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <climits>
#include <cmath>

#include "optface/lp/hint/clp_model.hpp"

namespace optface {
namespace {

// Clp keeps its work arrays and its factorisation after a solve, and the next starts with them.
constexpr int kKeepWork = 1 | 2 | 4;
// The costs are about 1, and a multiplier below this is taken for a rounding error.
constexpr double kLeastMultiplier = 1e-14;

}  // namespace

ClpGuide::ClpGuide(const LinearProgram& program, Control& control)
    : control_(control), column_count_(program.columns.size()) {
  if (program.rows.empty() || program.columns.empty()) return;
  RoundedProgram rounded = round_program(program, control);
  shifts_ = rounded.shifts;
  bound_shift_ = rounded.bound_shift;
  for (std::size_t j = 0; j < column_count_; ++j) {
    const long exponent = std::clamp(-shifts_[j] - rounded.bound_shift, -900L, 900L);
    units_.push_back(std::ldexp(1, static_cast<int>(exponent)));
  }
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

std::optional<OptimumGuess> ClpGuide::suggest(const SparseVector& form) {
  if (!clp_) return std::nullopt;
  for (const std::size_t j : costly_) set_cost(j, 0);
  costly_.clear();
  long greatest = LONG_MIN;
  for (const auto& [j, cost] : form) greatest = std::max(greatest, magnitude(cost) - shifts_[j]);
  for (const auto& [j, cost] : form) {
    set_cost(j, (cost * power_of_two(-shifts_[j] - greatest)).to_mpq().get_d());
    costly_.push_back(j);
  }
  try {
    clp_->setPerturbation(100);  // only when it stalls
    return multipliers_.empty() ? solve_primal() : solve_dual();
  } catch (const CoinError&) {
    clp_.reset();
    return std::nullopt;
  }
}

void ClpGuide::set_bounds(std::size_t variable, const Range& bounds) {
  constexpr double kLargest = 1e20;
  if (!multipliers_.empty()) clp_.reset();
  if (!clp_) return;
  const auto rounded = [&](const Rational& end) {
    const double x = estimate_of(end * power_of_two(shifts_[variable] + bound_shift_));
    return std::clamp(x, -kLargest, kLargest);
  };
  const double lower = bounds.lower ? rounded(*bounds.lower) : -COIN_DBL_MAX;
  const double upper = bounds.upper ? std::max(lower, rounded(*bounds.upper)) : COIN_DBL_MAX;
  const bool is_column = variable < column_count_;
  const int k = static_cast<int>(is_column ? variable : variable - column_count_);
  const double value = (is_column ? clp_->getColSolution() : clp_->getRowActivity())[k];
  if (is_column) {
    clp_->setColumnBounds(k, lower, upper);
  } else {
    clp_->setRowBounds(k, lower, upper);
  }
  // Clp would not move a variable that it still takes for fixed.
  const int sequence = static_cast<int>(variable);
  if (clp_->getStatus(sequence) == ClpSimplex::basic || bounds.is_free()) return;
  clp_->setStatus(sequence, value - lower <= upper - value ? ClpSimplex::atLowerBound
                                                           : ClpSimplex::atUpperBound);
}

void ClpGuide::set_cost(std::size_t column, double cost) {
  if (multipliers_.empty()) {
    clp_->setObjectiveCoefficient(static_cast<int>(column), -cost);
  } else {
    clp_->setRowBounds(static_cast<int>(column), cost, cost);
  }
}

std::vector<double> ClpGuide::unscaled(const double* values) const {
  std::vector<double> result = units_;
  for (std::size_t j = 0; j < column_count_; ++j) result[j] *= values[j];
  return result;
}

std::optional<OptimumGuess> ClpGuide::solve_primal() {
  clp_->primal(0, kKeepWork);
  std::optional<Hint> hint = hint_from(*clp_, control_);
  if (!hint) return std::nullopt;
  OptimumGuess guess{std::move(*hint), unscaled(clp_->getColSolution()), {}};
  const double* const prices = clp_->getRowPrice();
  for (std::size_t i = 0; column_count_ + i < shifts_.size(); ++i) {
    const bool is_tight = guess.hint.basis[column_count_ + i] != Place::basic;
    if (is_tight && std::abs(prices[i]) > kLeastMultiplier) guess.binding_rows.push_back(i);
  }
  return guess;
}

// A variable is nonbasic where its multiplier is basic, or the slack of its column's equation.
std::optional<OptimumGuess> ClpGuide::solve_dual() {
  clp_->dual();
  const std::optional<Hint> hint = hint_from(*clp_, control_);
  if (!hint) return std::nullopt;
  OptimumGuess guess{{Basis(shifts_.size(), Place::basic), hint->claims_optimum},
                     unscaled(clp_->getRowPrice()),
                     {}};
  for (std::size_t k = 0; k < hint->basis.size(); ++k) {
    if (hint->basis[k] != Place::basic) continue;
    if (k >= multipliers_.size()) {
      guess.hint.basis[k - multipliers_.size()] = Place::zero;
      continue;
    }
    const auto [v, place] = multipliers_[k];
    guess.hint.basis[v] = place;
    if (v >= column_count_ && std::abs(clp_->getColSolution()[k]) > kLeastMultiplier) {
      guess.binding_rows.push_back(v - column_count_);
    }
  }
  return guess;
}

}  // namespace optface
