#include "optface/optimal_set/table_eight.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "optface/polyhedron/lines.hpp"
#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

// Table (8) on the affine hull, with the basic solution as its origin. Variables that are constant
// there have no row.
Polyhedron table_eight_on_hull(const TableSide& side, const ReducedBasis& hull,
                               const Control& control) {
  Polyhedron table{.coordinate_count = side.coordinate_count()};
  std::vector<SparseVector> rows(side.variable_count());
  for (const BasisVector& change : hull) {
    control.check();
    SparseVector direction = side.full_direction(change.entries);
    table.nonbasic.push_back({side.variable(change.pivot), side.in_coordinates(direction)});
    for (Term& term : direction) {
      if (term.index == change.pivot || side.is_free(term.index)) continue;
      rows[term.index].push_back({table.nonbasic.size() - 1, std::move(term.value)});
    }
  }
  for (std::size_t v = 0; v < rows.size(); ++v) {
    if (!rows[v].empty()) table.basic.push_back({side.variable(v), std::move(rows[v])});
  }
  return table;
}

// The bounded variables that are not coordinates, by variable, as forms in the varying coordinates:
// a row of A on the primal side, and minus a column on the dual.
std::map<std::size_t, SparseVector> constraint_forms(const TableSide& side,
                                                     const std::vector<std::size_t>& varying) {
  const LinearProgram& model = side.program();
  const std::size_t n = model.columns.size();
  const bool primal = side.side() == Side::primal;
  std::vector<std::optional<std::size_t>> place(side.coordinate_count());
  for (std::size_t k = 0; k < varying.size(); ++k) place[varying[k]] = k;

  std::map<std::size_t, SparseVector> forms;
  for (std::size_t j = 0; j < n; ++j) {
    for (const LinearProgram::Entry& entry : model.columns[j].entries) {
      const std::optional<std::size_t>& k = place[primal ? j : entry.row];
      if (!k) continue;
      const Rational rate(entry.value);
      forms[primal ? n + entry.row : j].push_back({*k, primal ? rate : -rate});
    }
  }
  std::erase_if(forms, [&](const auto& form) { return side.is_free(form.first); });
  return forms;
}

void intersect(Range& range, const Range& other) {
  if (other.lower && (!range.lower || *other.lower > *range.lower)) range.lower = other.lower;
  if (other.upper && (!range.upper || *other.upper < *range.upper)) range.upper = other.upper;
}

}  // namespace

Factors find_factors(const TableSide& side, const ReducedBasis& hull, const Summary& summary,
                     const Control& control) {
  ReducedBasis lines;
  for (const SparseVector& line : summary.lines) lines.push_back({line.front().index, line});

  Factors result{side.point(), {}};
  for (Polyhedron& part : split_product(table_eight_on_hull(side, hull, control))) {
    move_to_vertex(part, control);
    split_off_lines(part, control);
    reduce_modulo(part, lines);  // the lines of all parts, which may move the same coordinates
    add_to(result.base, 1, part.origin);
    for (Polyhedron& factor : split_product(std::move(part))) {
      result.factors.push_back(std::move(factor));
    }
  }
  for (const BasisVector& line : lines) add_to(result.base, -result.base[line.pivot], line.entries);
  return result;
}

Polyhedron in_model_coordinates(const TableSide& side, const Summary& summary,
                                const Control& control) {
  const std::vector<std::size_t>& varying = summary.varying;
  const std::vector<Rational> point = side.point();
  const std::size_t first = side.side() == Side::primal ? 0 : side.program().columns.size();
  Polyhedron set{.coordinate_count = point.size()};
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (std::ranges::binary_search(varying, i)) {
      set.nonbasic.push_back({side.variable(first + i), {{i, 1}}});
      set.nonbasic.back().bounds += point[i];
    } else if (!point[i].is_zero()) {
      set.origin.push_back({i, point[i]});
    }
  }

  for (auto& [v, form] : constraint_forms(side, varying)) {
    control.check();
    Rational at_point;
    Rational inside;
    for (const auto& [k, rate] : form) {
      at_point.add_product(rate, point[varying[k]]);
      inside.add_product(rate, summary.interior[varying[k]]);
    }
    BasicVariable x{side.variable(v), std::move(form)};
    x.bounds += at_point;
    // A bound that an interior point meets is an equation. Saying so spares many idle pivots.
    if (x.bounds.lower == inside || x.bounds.upper == inside) x.bounds = {inside, inside};
    if (x.rates.size() == 1) {
      intersect(set.nonbasic[x.rates[0].index].bounds, x.bounds *= 1 / x.rates[0].value);
    } else {
      set.basic.push_back(std::move(x));
    }
  }
  return set;
}

}  // namespace optface
