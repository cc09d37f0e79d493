#include "optface/optimal_set/table_eight.hpp"

#include <numeric>
#include <utility>

#include "optface/optimal_set/vertex_table.hpp"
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

Factors factors_at_any_vertex(const TableSide& side, const ReducedBasis& hull,
                              const Summary& summary, const Control& control) {
  VertexTable table(side, hull, summary, control);
  std::vector<std::size_t> columns(table.column_count());
  std::iota(columns.begin(), columns.end(), 0);
  return {table.vertex(), split_product(table.face(columns))};
}

}  // namespace optface
