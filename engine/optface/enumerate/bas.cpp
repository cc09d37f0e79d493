#include "optface/enumerate/bas.hpp"

#include <algorithm>

#include "optface/enumerate/cross_section.hpp"
#include "optface/enumerate/vertex_search.hpp"
#include "optface/exact/linear_map.hpp"
#include "optface/simplex/minimal_form.hpp"
#include "optface/simplex/standard_form.hpp"

namespace optface {
namespace {

void solve_problem_v(const CarryingTable& start, Chart chart, HashMask hash_mask, EdgeFinder& edges,
                     RowSink& sink, Control& control) {
  const RowKind kind = chart == Chart::affine ? RowKind::vertex : RowKind::ray;
  const bool coordinates = !sink.counts_only();
  LinearMap to_input(start.image());
  const auto report = [&](IntegerView u) { sink.add(kind, coordinates ? to_input(u) : u); };
  VertexSearch search(leading_rows(start.table, start.constrained), {chart, coordinates, hash_mask},
                      edges, report, control);
  while (search.step()) {
  }
}

}  // namespace

void enumerate_by_pivoting(const PointedSystem& system, EdgeFinder& edges, RowSink& sink,
                           Control& control, HashMask hash_mask) {
  CarryingTable table8 = make_table(system, control);
  if (!make_feasible(table8.table, table8.constrained, control)) return;
  if (system.shape == Shape::polyhedron) {
    remove_implied_equations(table8.table, table8.constrained, control);
    solve_problem_v(table8, Chart::affine, hash_mask, edges, sink, control);
  }

  std::optional<Tableau> cone = cone_at_first_ray(table8.table, table8.constrained, control);
  if (!cone) return;
  CarryingTable table10{*std::move(cone), table8.constrained};
  remove_implied_equations(table10.table, table10.constrained, control);
  solve_problem_v(table10, Chart::projective, hash_mask, edges, sink, control);
}

}  // namespace optface
