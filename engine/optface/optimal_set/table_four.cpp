#include "optface/optimal_set/table_four.hpp"

#include <utility>

#include "optface/lp/basic_solution.hpp"

namespace optface {
namespace {

const Interval& model_interval(const LinearProgram& program, std::size_t variable) {
  const std::size_t n = program.columns.size();
  return variable < n ? program.columns[variable].bounds : program.rows[variable - n].bounds;
}

ScaledVector negated(ScaledVector x) {
  for (IntegerTerm& term : x.terms) term.value.negate();
  return x;
}

}  // namespace

Range model_bounds(const LinearProgram& program, std::size_t variable, const Rational& origin) {
  Range range = to_range(model_interval(program, variable));
  range += -origin;
  return range;
}

TableSide::TableSide(const LinearProgram& program, const Simplex& table, Side side)
    : program_(program), table_(table), side_(side) {
  // Primal (k): nonbasic, with zero reduced cost, and not fixed. Dual (l): basic and at a bound.
  for (std::size_t v = 0; v < variable_count(); ++v) {
    if (is_dependent(v) || !table.has_zero_reduced_cost(v)) continue;
    const int tight_bounds = int{table.is_at_lower(v)} + int{table.is_at_upper(v)};
    if (side == Side::primal ? tight_bounds < 2 : tight_bounds > 0) parameters_.push_back(v);
  }
}

const Rational& TableSide::value(std::size_t variable) const {
  return side_ == Side::primal ? table_.value(variable) : table_.reduced_cost(variable);
}

std::optional<std::size_t> TableSide::coordinate(std::size_t variable) const {
  const std::size_t n = program_.columns.size();
  if ((variable < n) != (side_ == Side::primal)) return std::nullopt;
  return variable < n ? variable : variable - n;
}

std::vector<Rational> TableSide::point() const {
  std::vector<Rational> result;
  for (std::size_t v = 0; v < variable_count(); ++v) {
    if (coordinate(v)) result.push_back(value(v));
  }
  return result;
}

Variable TableSide::variable(std::size_t v) const {
  if (side_ == Side::primal) {
    return {v, table_.has_zero_reduced_cost(v) ? model_bounds(program_, v, value(v)) : Range{0, 0}};
  }
  // In a minimisation d_v can be positive only at a lower bound, and negative only at an upper.
  const bool minimizes = program_.sense == Sense::minimize;
  Range bounds;
  if (!table_.is_at_lower(v)) bounds.end(minimizes) = -value(v);
  if (!table_.is_at_upper(v)) bounds.end(!minimizes) = -value(v);
  return {v, std::move(bounds)};
}

bool TableSide::is_free(std::size_t variable) const {
  if (side_ == Side::dual) return table_.is_at_lower(variable) && table_.is_at_upper(variable);
  return table_.has_zero_reduced_cost(variable) && model_interval(program_, variable).is_free();
}

ScaledVector TableSide::dependent_change(const SparseVector& change, Selection wanted) const {
  const ScaledVector scaled = over_one_denominator(change);
  return side_ == Side::primal ? table_.combine_columns(scaled, wanted)
                               : negated(table_.combine_rows(scaled, wanted));
}

SparseVector TableSide::full_direction(const SparseVector& change) const {
  SparseVector result = table_.combine_many(side_ == Side::dual, change);
  if (side_ == Side::dual) negate(result);
  add_multiple(result, 1, change);
  return result;
}

ScaledVector TableSide::row(std::size_t variable, Selection wanted) const {
  const ScaledVector unit = ScaledVector::unit(variable);
  return side_ == Side::primal ? table_.combine_rows(unit, wanted)
                               : negated(table_.combine_columns(unit, wanted));
}

std::vector<bool> TableSide::mask_of(const std::vector<std::size_t>& variables) const {
  std::vector<bool> result(variable_count());
  for (const std::size_t v : variables) result[v] = true;
  return result;
}

SparseVector TableSide::in_coordinates(const SparseVector& x) const {
  SparseVector result;
  for (const Term& term : x) {
    if (const auto i = coordinate(term.index)) result.push_back({*i, term.value});
  }
  return result;
}

}  // namespace optface
