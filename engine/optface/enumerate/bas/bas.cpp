#include "optface/enumerate/bas/bas.hpp"

#include <algorithm>
#include <utility>

#include "optface/enumerate/bas/cross_section.hpp"
#include "optface/exact/linear_map.hpp"
#include "optface/simplex/minimal_form.hpp"
#include "optface/simplex/standard_form.hpp"

namespace optface {
namespace {

std::size_t tight_rows(const CarryingTable& start) {
  const IntegerView constants = start.table.column(kConstant).entries.first(start.constrained);
  return std::ranges::count_if(constants, &Integer::is_zero);
}

// A degenerate first vertex may be the fault of the description and not of the polyhedron. That
// takes a linear program for each row to find out. Returns false if the referee ended it.
bool make_minimal(CarryingTable& start, const SearchOptions& options, Control& control) {
  if (tight_rows(start) == 0) return true;
  bool allowed = true;
  const Counter& pivots = control.statistics.simplex_pivots;
  std::uint64_t reported = pivots.value();
  const auto go_on = [&] {
    const std::uint64_t steps = 1 + pivots.value() - std::exchange(reported, pivots.value());
    return allowed = allowed && options.referee({.degenerate = steps * exchange_work(start.table)});
  };
  remove_implied_equations(start.table, start.constrained, control, go_on);
  remove_redundant_rows(start.table, start.constrained, control, go_on);
  return allowed;
}

bool solve_problem_v(CarryingTable& start, Chart chart, EdgeFinder& edges, RowSink& sink,
                     const SearchOptions& options, Control& control) {
  if (!make_minimal(start, options, control)) return false;
  const RowKind kind = chart == Chart::affine ? RowKind::vertex : RowKind::ray;
  const bool coordinates = !sink.counts_only();
  LinearMap to_input(start.image());
  const auto report = [&](IntegerView u) { sink.add(kind, coordinates ? to_input(u) : u); };
  VertexSearch search(leading_rows(start.table, start.constrained), chart, edges, options, control);
  return search.run(report, coordinates);
}

}  // namespace

void enumerate_by_pivoting(const PointedSystem& system, EdgeFinder& edges, RowSink& sink,
                           Control& control, const SearchOptions& options) {
  CarryingTable table8 = make_table(system, control);
  if (!make_feasible(table8.table, table8.constrained, control)) return;
  if (system.shape == Shape::polyhedron &&
      !solve_problem_v(table8, Chart::affine, edges, sink, options, control)) {
    return;
  }
  if (std::optional<Tableau> cone = cone_at_first_ray(table8.table, table8.constrained, control)) {
    CarryingTable table10{*std::move(cone), table8.constrained};
    solve_problem_v(table10, Chart::projective, edges, sink, options, control);
  }
}

}  // namespace optface
