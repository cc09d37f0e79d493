#include "optface/face/table_side.hpp"

#include <utility>

namespace optface {

Range model_bounds(const LinearProgram& program, std::size_t variable, const Rational& origin) {
  const std::size_t n = program.columns.size();
  const Interval& bounds =
      variable < n ? program.columns[variable].bounds : program.rows[variable - n].bounds;
  Range range;
  if (bounds.lower) range.lower = Rational(*bounds.lower) - origin;
  if (bounds.upper) range.upper = Rational(*bounds.upper) - origin;
  return range;
}

TableSide::TableSide(const LinearProgram& program, const OptimalTable& table, Side side)
    : program_(program), table_(table), side_(side) {
  for (std::size_t v = 0; v < variable_count(); ++v) {
    if (table.is_basic(v) != (side == Side::dual) || !table.has_zero_cost(v)) continue;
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

Quantity TableSide::quantity(std::size_t variable) const {
  Quantity result{variable, coordinate(variable), 0, {}};
  if (side_ == Side::primal) {
    result.bounds = table_.has_zero_cost(variable)
                        ? model_bounds(program_, variable, value(variable))
                        : Range{0, 0};
    return result;
  }
  // In a minimisation d_v can be positive only at a lower bound, and negative only at an upper.
  const bool minimizes = sense() == Sense::minimize;
  if (!table_.is_at_lower(variable)) result.bound(minimizes) = -value(variable);
  if (!table_.is_at_upper(variable)) result.bound(!minimizes) = -value(variable);
  return result;
}

const SparseVector& TableSide::rates(std::size_t parameter) {
  if (const auto kept = rates_.find(parameter); kept != rates_.end()) return kept->second;
  SparseVector solved = side_ == Side::primal ? table_.column(parameter) : table_.row(parameter);
  if (side_ == Side::dual) negate(solved);
  return rates_[parameter] = std::move(solved);
}

FaceTable TableSide::take_table(const std::vector<std::size_t>& parameters,
                                const Control& control) {
  FaceTable result;
  std::vector<SparseVector> rows(variable_count());
  for (const std::size_t parameter : parameters) {
    control.check();
    rates(parameter);
    for (auto column = rates_.extract(parameter); Term & term : column.mapped()) {
      rows[term.index].push_back({result.parameters.size(), std::move(term.value)});
    }
    result.parameters.push_back(quantity(parameter));
  }
  rates_.clear();
  for (std::size_t v = 0; v < rows.size(); ++v) {
    if (!rows[v].empty()) result.forms.push_back({quantity(v), std::move(rows[v])});
  }
  return result;
}

}  // namespace optface
