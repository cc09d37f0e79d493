#include "optface/optimal_set/nearest_point.hpp"

#include <algorithm>

#include "optface/lp/simplex.hpp"
#include "optface/optimal_set/table_four.hpp"

namespace optface {
namespace {

// In units. A bound that is further from the point is left out.
constexpr long kFarthestBound = 1 << 12;

// The point, followed by the rows' activities.
std::vector<Rational> with_activities(const LinearProgram& program, std::vector<Rational> values,
                                      const Control& control) {
  const std::size_t n = program.columns.size();
  values.resize(n + program.rows.size());
  for (std::size_t j = 0; j < n; ++j) {
    control.check();
    if (values[j].is_zero()) continue;
    for (const auto& [row, a] : program.columns[j].entries) {
      values[n + row].add_product(Rational(a), values[j]);
    }
  }
  return values;
}

// Its columns are d and then t.
LinearProgram distance_program(const LinearProgram& program,
                               const std::vector<std::size_t>& varying,
                               const std::vector<Rational>& values, const Rational& unit,
                               const Control& control) {
  LinearProgram result = program;
  result.sense = Sense::minimize;
  const std::size_t n = program.columns.size();
  for (std::size_t v = 0; v < values.size(); ++v) {
    control.check();
    Range bounds = model_bounds(program, v, values[v]);
    bounds *= 1 / unit;
    Interval& near = v < n ? result.columns[v].bounds : result.rows[v - n].bounds;
    near = {};
    if (bounds.lower && *bounds.lower >= -kFarthestBound) near.lower = bounds.lower->to_mpq();
    if (bounds.upper && *bounds.upper <= kFarthestBound) near.upper = bounds.upper->to_mpq();
    if (v < n) result.columns[v].cost = 0;
  }
  LinearProgram::Column t{"", {0, {}}, 1, {}};
  for (const std::size_t j : varying) {
    for (const int sign : {1, -1}) {
      result.columns[j].entries.push_back({result.rows.size(), sign});
      t.entries.push_back({result.rows.size(), 1});
      result.rows.push_back({"", {0, {}}});
    }
  }
  result.columns.push_back(std::move(t));
  return result;
}

}  // namespace

Violation largest_violation(const LinearProgram& program, const std::vector<Rational>& point,
                            const Control& control) {
  const std::vector<Rational> values = with_activities(program, point, control);
  Violation largest;
  for (std::size_t v = 0; v < values.size(); ++v) {
    control.check();
    const auto [lower, upper] = model_bounds(program, v, values[v]);
    if (lower && *lower > largest.amount) largest = {*lower, v};
    if (upper && -*upper > largest.amount) largest = {-*upper, v};
  }
  return largest;
}

NearestPoint nearest_point(const LinearProgram& program, const std::vector<std::size_t>& varying,
                           const std::vector<Rational>& point, const SimplexOptions& options,
                           Control& control) {
  NearestPoint nearest{point, 0};
  const Rational violation = largest_violation(program, point, control).amount;
  if (violation.is_zero()) return nearest;
  const std::vector<Rational> values = with_activities(program, point, control);
  for (Rational unit = power_of_two(magnitude(violation));; unit *= kFarthestBound) {
    const SimplexResult found = find_optimal_basis(
        distance_program(program, varying, values, unit, control), options, control);
    nearest.distance = 0;
    for (std::size_t j = 0; j < point.size(); ++j) {
      const Rational change = found.table->value(j) * unit;
      nearest.point[j] = point[j] + change;
      nearest.distance = std::max(nearest.distance, abs(change));
    }
    if (largest_violation(program, nearest.point, control).amount.is_zero()) return nearest;
  }
}

}  // namespace optface
