#include "optface/optimal_set/summary.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "optface/polyhedron/lines.hpp"

namespace optface {
namespace {

// A short number between a quarter and all of a positive `length`, and not equal to it.
Rational part_of(const Rational& length) {
  if (length.numerator().is_word() && length.denominator().is_word()) return length / 2;
  return power_of_two(magnitude(length) - 1);
}

// A step in this direction that reaches no bound.
Rational inward_step(const TableSide& side, const SparseVector& inward, const Control& control) {
  std::optional<Rational> longest;
  for (const Term& rate : inward) {
    control.check();
    const Variable x = side.variable(rate.index);
    const std::optional<Rational>& room = x.bounds.end(rate.value.sign() > 0);
    if (!room) continue;
    if (longest && magnitude(*room) - magnitude(rate.value) > magnitude(*longest) + 2) continue;
    Rational length = *room / rate.value;
    if (!longest || length < *longest) longest = std::move(length);
  }
  return longest ? part_of(*longest) : 1;
}

bool is_constant_on(const ReducedBasis& hull, const ScaledVector& form,
                    std::size_t variable_count) {
  if (form.terms.empty()) return true;
  std::vector<Rational> rates(variable_count);
  for (const IntegerTerm& term : form.terms) rates[term.index] = term.value;
  return std::all_of(hull.begin(), hull.end(), [&](const BasisVector& direction) {
    Rational change;
    for (const Term& term : direction.entries) change.add_product(term.value, rates[term.index]);
    return change.is_zero();
  });
}

// Most of what varies moves on the way inward. Whether the rest is constant takes a solve for each
// direction of the hull, or, if they are far fewer, one for each variable in doubt.
std::vector<std::size_t> varying_coordinates(const TableSide& side, const TangentCone& cone,
                                             const ReducedBasis& hull, const SparseVector& inward,
                                             const Control& control) {
  std::vector<bool> varies(side.variable_count());
  for (const Term& term : inward) varies[term.index] = true;
  for (const BasisVector& direction : hull) {
    for (const Term& term : direction.entries) varies[term.index] = true;
  }
  const std::vector<bool> pinned = side.mask_of(cone.pinned);
  std::vector<std::size_t> doubtful;
  for (std::size_t v = 0; v < varies.size(); ++v) {
    if (side.coordinate(v) && side.is_dependent(v) && !varies[v] && !pinned[v])
      doubtful.push_back(v);
  }

  if (4 * doubtful.size() < hull.size()) {
    const std::vector<bool> parameters = side.mask_of(cone.parameters);
    for (const std::size_t v : doubtful) {
      control.check();
      varies[v] = !is_constant_on(hull, side.row(v, parameters), varies.size());
    }
  } else {
    const std::vector<bool> wanted = side.mask_of(doubtful);
    for (const BasisVector& direction : hull) {
      control.check();
      for (const IntegerTerm& term : side.dependent_change(direction.entries, wanted).terms) {
        varies[term.index] = true;
      }
    }
  }

  std::vector<std::size_t> coordinates;
  for (std::size_t v = 0; v < varies.size(); ++v) {
    if (varies[v] && side.coordinate(v)) coordinates.push_back(*side.coordinate(v));
  }
  return coordinates;
}

// Only free parameters change along a line, so the other columns of table (8) are not formed.
std::vector<SparseVector> lines_of(const TableSide& side, const Control& control) {
  std::vector<bool> bounded(side.variable_count());
  for (std::size_t v = 0; v < bounded.size(); ++v) bounded[v] = !side.is_free(v);
  Polyhedron table;
  std::map<std::size_t, SparseVector> rows;
  for (const std::size_t v : side.parameters()) {
    if (bounded[v]) continue;
    control.check();
    for (Term& term : in_lowest_terms(side.dependent_change({{v, 1}}, bounded))) {
      rows[term.index].push_back({table.nonbasic.size(), std::move(term.value)});
    }
    table.nonbasic.push_back({{v, {}}, {{v, 1}}});
  }
  for (auto& [v, rates] : rows) table.basic.push_back({{v, {0, 0}}, std::move(rates)});

  std::vector<SparseVector> lines;
  for (const BasisVector& line : find_lines(table, control)) {
    lines.push_back(side.in_coordinates(side.full_direction(table.direction_of(line.entries))));
  }
  ReducedBasis reduced = reduced_echelon_form(lines, control);
  for (std::size_t i = 0; i < lines.size(); ++i) lines[i] = std::move(reduced[i].entries);
  return lines;
}

}  // namespace

std::vector<Rational> interior_point(const TableSide& side, const SparseVector& inward,
                                     const Control& control) {
  const Rational step = inward_step(side, inward, control);
  std::vector<Rational> point = side.point();
  for (const Term& rate : side.in_coordinates(inward)) {
    control.check();
    point[rate.index].add_product(step, rate.value);
  }
  return point;
}

Summary summarize(const TableSide& side, const TangentCone& cone, const ReducedBasis& hull,
                  const Control& control) {
  if (hull.empty()) return {.dimension = 0, .varying = {}, .interior = side.point(), .lines = {}};
  const SparseVector inward = side.full_direction(cone.inward);
  return {.dimension = hull.size(),
          .varying = varying_coordinates(side, cone, hull, inward, control),
          .interior = interior_point(side, inward, control),
          .lines = lines_of(side, control)};
}

}  // namespace optface
