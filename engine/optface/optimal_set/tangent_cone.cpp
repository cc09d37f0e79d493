#include "optface/optimal_set/tangent_cone.hpp"

#include <utility>

#include "optface/polyhedron/affine_hull.hpp"

namespace optface {
namespace {

// The submatrix M as one side reads it. Its rows are the other side's parameters.
Polyhedron tight_table(const TableSide& side, const TableSide& other, const Control& control) {
  Polyhedron table;
  std::vector<std::size_t> row_of(side.variable_count());
  for (const std::size_t v : other.parameters()) {
    row_of[v] = table.basic.size();
    table.basic.push_back({side.variable(v), {}});
  }
  const std::vector<bool> rows = side.mask_of(other.parameters());
  for (const std::size_t v : side.parameters()) {
    control.check();
    for (Term& term : in_lowest_terms(side.dependent_change({{v, 1}}, rows))) {
      table.basic[row_of[term.index]].rates.push_back(
          {table.nonbasic.size(), std::move(term.value)});
    }
    table.nonbasic.push_back({side.variable(v), {}});
  }
  return table;
}

// A variable that can move on one side is held at its bound on the other.
void add_parameter(TangentCone& cone, TangentCone& other, std::size_t v, Rational inward) {
  cone.parameters.push_back(v);
  if (!inward.is_zero()) cone.inward.push_back({v, std::move(inward)});
  other.pinned.push_back(v);
  other.equations.emplace_back();
}

}  // namespace

TangentCones find_tangent_cones(const TableSide& primal, const TableSide& dual,
                                const SimplexOptions& options, Control& control) {
  const bool reads_primal = primal.parameters().size() <= dual.parameters().size();
  const Polyhedron table =
      reads_primal ? tight_table(primal, dual, control) : tight_table(dual, primal, control);
  const TightBounds tight = analyze_tight_bounds(table, options, control);

  TangentCones cones;
  TangentCone& own = reads_primal ? cones.primal : cones.dual;
  TangentCone& other = reads_primal ? cones.dual : cones.primal;
  std::vector<std::optional<std::size_t>> equation_of(table.nonbasic.size());
  for (const Col c : table.columns()) {
    if (tight.inward[c.index].is_zero() && !table[c].bounds.is_free()) continue;
    equation_of[c.index] = other.equations.size();
    add_parameter(own, other, table[c].id, tight.inward[c.index]);
  }
  // In a maximisation a reduced cost that suits a lower bound is negative.
  const int sign = primal.program().sense == Sense::maximize ? -1 : 1;
  for (const Row r : table.rows()) {
    if (tight.weights[r.index].is_zero() && !table[r].bounds.is_fixed()) continue;
    add_parameter(other, own, table[r].id, sign * tight.weights[r.index]);
    for (const auto& [c, rate] : table[r].rates) {
      if (!equation_of[c]) continue;
      own.equations.back().push_back({table.nonbasic[c].id, rate});
      other.equations[*equation_of[c]].push_back({table[r].id, rate});
    }
  }
  return cones;
}

}  // namespace optface
