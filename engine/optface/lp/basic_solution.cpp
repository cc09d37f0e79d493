#include "optface/lp/basic_solution.hpp"

#include <algorithm>
#include <utility>

namespace optface {
namespace {

void include_denominators(Integer& multiple, const Range& bounds) {
  if (bounds.lower) include_factor(multiple, bounds.lower->denominator());
  if (bounds.upper) include_factor(multiple, bounds.upper->denominator());
}

// The sign of numerator / denominator - bound.
int compare_with_bound(const Integer& numerator, const Integer& denominator, const Integer& bound) {
  const int difference = numerator.sign() - bound.sign();
  if (difference != 0 || bound.is_zero()) return difference;
  const int longer = numerator.bits() - bound.bits() - denominator.bits();
  if (longer > 0 || longer < -1) return longer > 0 ? bound.sign() : -bound.sign();
  return fmpz_cmp(numerator.raw(), (bound * denominator).raw());
}

}  // namespace

const Integer& TableLine::at(std::size_t variable) const {
  return std::ranges::find(terms, variable, &IntegerTerm::index)->value;
}

BasicSolution::BasicSolution(const std::vector<Range>& bounds, std::unique_ptr<PivotTable> table,
                             Denominators denominators)
    : table_(std::move(table)), denominators_(denominators), places_(bounds.size()) {
  for (const Range& range : bounds) include_denominators(bound_scale_, range);
  bounds_.reserve(size());
  for (const Range& range : bounds) bounds_.push_back(in_units(range));
}

IntegerBounds BasicSolution::in_units(const Range& bounds) const {
  IntegerBounds result;
  if (bounds.lower) result.lower = scaled(*bounds.lower, bound_scale_);
  if (bounds.upper) result.upper = scaled(*bounds.upper, bound_scale_);
  return result;
}

Place BasicSolution::nonbasic_place(std::size_t v, Place advice) const {
  if (bounds_[v].upper && (advice == Place::upper || !bounds_[v].lower)) return Place::upper;
  return bounds_[v].lower ? Place::lower : Place::zero;
}

void BasicSolution::start_from(const Basis& advice) {
  Basis complete = advice;
  complete.resize(size(), Place::lower);
  std::vector<bool> wanted(size());
  for (std::size_t v = 0; v < size(); ++v) wanted[v] = complete[v] == Place::basic;
  const std::vector<bool> basic = table_->choose_basis(wanted);
  for (std::size_t v = 0; v < size(); ++v) {
    places_[v] = basic[v] ? Place::basic : nonbasic_place(v, complete[v]);
  }
  compute_values();
  compute_reduced_costs();
}

void BasicSolution::set_costs(ScaledVector costs) {
  costs_ = std::move(costs);
  compute_reduced_costs();
}

void BasicSolution::set_bounds(std::size_t variable, const Range& bounds) {
  const Integer old_scale = bound_scale_;
  include_denominators(bound_scale_, bounds);
  if (bound_scale_ != old_scale) {
    const Integer factor = exact_quotient(bound_scale_, old_scale);
    for (std::size_t v = 0; v < size(); ++v) {
      if (bounds_[v].lower) *bounds_[v].lower *= factor;
      if (bounds_[v].upper) *bounds_[v].upper *= factor;
      values_[v] *= factor;
    }
  }
  bounds_[variable] = in_units(bounds);
  if (is_basic(variable)) return;
  const Place place = places_[variable] = nonbasic_place(variable, places_[variable]);
  Integer change = place == Place::zero ? values_[variable] : excess(variable, place);
  change.divide_exactly(-values_.denominator(variable));
  if (!change.is_zero()) shift_nonbasic({{variable, change}});
}

Integer BasicSolution::lift_bound(std::size_t v, Place bound) {
  if (places_[v] == bound) places_[v] = Place::zero;  // which lets it move either way
  return *std::exchange(bound == Place::lower ? bounds_[v].lower : bounds_[v].upper, std::nullopt);
}

void BasicSolution::restore_bound(std::size_t v, Place bound, const Integer& value) {
  if (places_[v] == Place::zero) places_[v] = bound;
  (bound == Place::lower ? bounds_[v].lower : bounds_[v].upper) = value;
}

void BasicSolution::shift_nonbasic(const IntegerTerms& changes) {
  if (changes.empty()) return;
  values_.add(table_->combine_columns(changes, {}));
  values_.add(ScaledVector{changes, 1});
}

void BasicSolution::add_combination(RunningVector& vector, bool rows, const IntegerTerms& x) const {
  if (x.empty()) return;
  if (denominators_ == Denominators::common) {
    vector.add(rows ? table_->combine_rows(x, {}) : table_->combine_columns(x, {}));
    return;
  }
  std::visit([&](const auto& sum) { vector.add(sum); },
             table_->combine_many(rows, in_lowest_terms({x, 1})));
}

void BasicSolution::compute_values() {
  IntegerTerms nonbasic;
  for (std::size_t v = 0; v < size(); ++v) {
    if (is_basic(v) || places_[v] == Place::zero) continue;
    const Integer& bound = *bound_at(v, places_[v]);
    if (!bound.is_zero()) nonbasic.push_back({v, bound});
  }
  values_ = RunningVector(size(), denominators_);
  add_combination(values_, false, nonbasic);
  values_.add(ScaledVector{std::move(nonbasic), 1});
}

void BasicSolution::compute_reduced_costs() {
  IntegerTerms basic;
  ScaledVector nonbasic;
  for (const IntegerTerm& cost : costs_.terms) {
    (is_basic(cost.index) ? basic : nonbasic.terms).push_back(cost);
  }
  reduced_costs_ = RunningVector(size(), denominators_);
  add_combination(reduced_costs_, true, basic);
  reduced_costs_.add(nonbasic);
}

Integer BasicSolution::excess(std::size_t v, Place bound) const {
  Integer result = values_[v];
  result.subtract_product(*bound_at(v, bound), values_.denominator(v));
  return result;
}

bool BasicSolution::is_at(std::size_t v, Place bound) const {
  if (places_[v] == bound) return true;
  const std::optional<Integer>& end = bound_at(v, bound);
  return end && compare_with_bound(values_[v], values_.denominator(v), *end) == 0;
}

std::optional<Place> BasicSolution::violated_bound(std::size_t v) const {
  if (!is_basic(v)) return std::nullopt;
  const auto& [lower, upper] = bounds_[v];
  const Integer& denominator = values_.denominator(v);
  if (lower && compare_with_bound(values_[v], denominator, *lower) < 0) return Place::lower;
  if (upper && compare_with_bound(values_[v], denominator, *upper) > 0) return Place::upper;
  return std::nullopt;
}

bool BasicSolution::can_move(std::size_t v, int sign) const {
  return places_[v] != (sign > 0 ? Place::upper : Place::lower) && !bounds_[v].is_fixed();
}

bool BasicSolution::is_feasible() const {
  for (std::size_t v = 0; v < size(); ++v) {
    if (violated_bound(v)) return false;
  }
  return true;
}

std::size_t BasicSolution::count_faults() const {
  std::size_t count = 0;
  for (std::size_t v = 0; v < size(); ++v) count += violated_bound(v) || improves(v) ? 1 : 0;
  return count;
}

TableLine BasicSolution::column(std::size_t nonbasic) const {
  ScaledVector rates = table_->combine_columns({{nonbasic, 1}}, {});
  rates.terms.push_back({nonbasic, std::move(rates.denominator)});
  return {std::move(rates.terms)};
}

TableLine BasicSolution::row(std::size_t basic) const {
  ScaledVector rates = table_->combine_rows({{basic, -1}}, {});
  rates.terms.push_back({basic, std::move(rates.denominator)});
  return {std::move(rates.terms)};
}

void BasicSolution::move_to_bound(const TableLine& column, std::size_t v, Place bound) {
  values_.lower_by(v, excess(v, bound), column.at(v), column.terms);
  places_[v] = bound;
}

void BasicSolution::pivot(const TableLine& row, const TableLine& column, Place bound) {
  const std::size_t entering = column.head();
  table_->exchange(row.head(), entering);
  if (denominators_ == Denominators::separate) {
    table_->tell_pivot(column.at(row.head()), column.terms.back().value);
  }
  move_to_bound(column, row.head(), bound);
  places_[entering] = Place::basic;
  reduced_costs_.lower_by(entering, reduced_costs_[entering], row.at(entering), row.terms);
}

void BasicSolution::flip(std::span<const std::size_t> variables) {
  IntegerTerms changes;
  for (const std::size_t v : variables) {
    const Place other = places_[v] == Place::lower ? Place::upper : Place::lower;
    changes.push_back({v, *bound_at(v, other) - *bound_at(v, places_[v])});
    places_[v] = other;
  }
  shift_nonbasic(changes);
}

// Reversing a reduced cost, unlike clearing it, makes no new ties for the dual ratio test.
bool BasicSolution::force_dual_feasibility() {
  bool altered = false;
  std::vector<std::size_t> boxed;
  for (std::size_t v = 0; v < size(); ++v) {
    if (!improves(v)) continue;
    if (bounds_[v].is_boxed()) {
      boxed.push_back(v);
    } else {
      reduced_costs_[v] = bounds_[v].is_free() ? Integer() : -reduced_costs_[v];
      altered = true;
    }
  }
  flip(boxed);
  return altered;
}

}  // namespace optface
