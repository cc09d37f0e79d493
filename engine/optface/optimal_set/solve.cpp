#include "optface/optimal_set/solve.hpp"

#include <algorithm>
#include <utility>

#include "optface/lp/hint/policy.hpp"
#include "optface/lp/warm_start.hpp"
#include "optface/optimal_set/axes.hpp"
#include "optface/optimal_set/block_jobs.hpp"
#include "optface/optimal_set/explain.hpp"
#include "optface/optimal_set/face_program.hpp"
#include "optface/optimal_set/first_vertices.hpp"
#include "optface/optimal_set/no_optimum.hpp"
#include "optface/optimal_set/saved_basis.hpp"
#include "optface/optimal_set/sensitivity.hpp"
#include "optface/optimal_set/spread.hpp"
#include "optface/optimal_set/stages.hpp"
#include "optface/optimal_set/summary.hpp"
#include "optface/optimal_set/tangent_cone.hpp"
#include "optface/runtime/control.hpp"

namespace optface {
namespace {

std::vector<OptimalSet*> asked_sets(Solution& solution) {
  std::vector<OptimalSet*> sets;
  if (solution.primal) sets.push_back(&*solution.primal);
  if (solution.dual) sets.push_back(&*solution.dual);
  return sets;
}

ProjectionRequest projection_request(const OptimalSet& set, const SolveOptions& options) {
  return {options.project, options.projections,
          set.side == Side::primal ? options.primal_axes : options.dual_axes};
}

bool has_everything(const OptimalSet& set, const SolveOptions& options) {
  const auto is_known = [&](std::size_t place) { return (*set.ranges)[place].has_value(); };
  if (set.detail == Detail::summary && options.first > 0 && !(set.first && set.first->complete)) {
    return false;
  }
  if (!set.summary || lacks_projections(set, projection_request(set, options))) return false;
  if (options.spread.any() && !set.spread.complete) return false;
  if (set.ranges && !std::ranges::all_of(set.shown_places(), is_known)) return false;
  if (set.detail == Detail::summary) {
    const auto has_facets = [](const BlockShape& shape) { return shape.facets > 0; };
    return !options.blocks || (set.shapes && std::ranges::all_of(*set.shapes, has_facets));
  }
  if (!set.blocks) return false;
  std::size_t finished = set.summary->lines.size();
  for (const Block& block : *set.blocks) finished += block.complete ? block.dimension() : 0;
  return finished == set.summary->dimension;
}

// Returns an interior point. A set that was asked for also keeps its directions, which prove its
// dimension even if a stop comes before its blocks.
std::vector<Rational> witness_point(std::optional<OptimalSet>& set, const TableSide& side,
                                    const TangentCone& cone, const Control& control) {
  if (!set) return interior_point(side, side.full_direction(cone.inward), control);
  for (Polyhedron& factor :
       find_factors(side, cone.hull(control), *set->summary, control).factors) {
    for (NonbasicVariable& x : factor.nonbasic) {
      set->summary->directions.push_back(std::move(x.direction));
    }
  }
  return set->summary->interior;
}

TableShape shape_of(const Simplex& table, const TableSide& primal, const TableSide& dual) {
  TableShape shape{.k = primal.parameters().size(), .l = dual.parameters().size()};
  for (std::size_t v = 0; v < primal.variable_count(); ++v) {
    if (table.is_basic(v)) {
      ++shape.rows;
    } else if (!table.is_at_lower(v) || !table.is_at_upper(v)) {
      ++shape.columns;
    }
  }
  return shape;
}

void ask(std::optional<OptimalSet>& set, Side side, Detail detail) {
  if (detail == Detail::nothing) return;
  set.emplace().side = side;
  set->detail = detail;
}

// An enumeration may be stopped, so it is preceded by the vertices that an answer lists by default.
// A small program has no long work before its enumeration, which gives vertices from the start.
VertexSearch vertex_search(const LinearProgram& program, const OptimalSet& set,
                           const SolveOptions& options) {
  constexpr std::uint64_t kListed = 20;
  VertexSearch search{options.first, true, options.method, auxiliary_options(options.simplex)};
  if (set.detail == Detail::summary) return search;
  search.is_complete = false;
  search.count = options.vertices.rest == VertexNeed::Rest::always
                     ? kListed
                     : std::min(options.vertices.first, kListed);
  if (is_small(program) || set.summary->dimension == 0) search.count = 0;
  return search;
}

// The first vertices of an enumeration are kept only while its blocks have fewer to show.
void drop_first_if_overtaken(OptimalSet& set) {
  if (set.detail != Detail::generators || !set.first || !set.blocks) return;
  std::optional<FirstVertices> first = std::exchange(set.first, {});
  if (set.vertex_count() < first->offsets.size()) set.first = std::move(first);
}

// From table (4) onwards, in the steps that solve.hpp lists.
void describe_optimum(const LinearProgram& program, const Simplex& table,
                      const SolveOptions& options, Solution& solution, BlockJobs& jobs,
                      Control& control) {
  if (options.sensitivity) solution.sensitivity = open_sensitivity(program, options.only);
  ask(solution.primal, Side::primal, options.primal);
  ask(solution.dual, Side::dual, options.dual);
  control.set_phase("finding what varies");
  const TableSide primal(program, table, Side::primal);
  const TableSide dual(program, table, Side::dual);
  solution.shape = shape_of(table, primal, dual);
  std::vector<Side> asked;
  for (OptimalSet* set : asked_sets(solution)) {
    set->base = (set->side == Side::primal ? primal : dual).point();
    set->only = set->side == Side::primal ? options.only.columns : options.only.rows;
    asked.push_back(set->side);
  }
  if (options.on_progress) options.on_progress(solution);
  if (options.face) {
    solution.face = std::make_shared<LinearProgram>(face_program(program, table, control));
  }
  if (options.explain) solution.tables = paper_tables(program, table, asked, control);

  const TangentCones cones =
      find_tangent_cones(primal, dual, auxiliary_options(options.simplex), control);
  std::vector<ReducedBasis> hulls;  // by asked set
  for (OptimalSet* set : asked_sets(solution)) {
    control.set_phase("finding what varies");
    const TableSide& side = set->side == Side::primal ? primal : dual;
    const TangentCone& cone = set->side == Side::primal ? cones.primal : cones.dual;
    set->summary = summarize(side, cone, hulls.emplace_back(cone.hull(control)), control);
    if (options.ranges) jobs.ask_for_ranges(*set, side);
  }
  if (options.on_summaries) options.on_summaries(solution);
  if (solution.sensitivity) {
    find_sensitivity(program, table, *solution.sensitivity, options.simplex, control);
  }
  auto hull = hulls.begin();
  for (OptimalSet* set : asked_sets(solution)) {
    const TableSide& side = set->side == Side::primal ? primal : dual;
    if (const VertexSearch search = vertex_search(program, *set, options); search.count > 0) {
      control.set_phase("finding the first vertices");
      VertexTable at_vertex(side, *hull, *set->summary, control);
      find_first_vertices(at_vertex, search, set->first, control);
    }
    if (set->detail == Detail::generators || options.blocks) {
      jobs.ask_for_blocks(*set, side, std::move(*hull));
    }
    ++hull;
  }
  if (options.on_progress) options.on_progress(solution);
  if (options.witnesses) {
    solution.strict_pair = {witness_point(solution.primal, primal, cones.primal, control),
                            witness_point(solution.dual, dual, cones.dual, control)};
  }
  for (OptimalSet* set : asked_sets(solution)) {
    const TableSide& side = set->side == Side::primal ? primal : dual;
    const TangentCone& cone = set->side == Side::primal ? cones.primal : cones.dual;
    const SimplexOptions simplex = auxiliary_options(options.simplex);
    if (options.spread.any()) find_spread(*set, side, cone, options.spread, simplex, control);
    find_projections(*set, side, cone, projection_request(*set, options), simplex, control);
  }
  jobs.run();
}

}  // namespace

Solution solve(const LinearProgram& program, const SolveOptions& options, Control& control) {
  Solution solution;
  solution.only = options.only;
  BlockJobs jobs(options.method, options.witnesses ? VertexNeed{} : options.vertices,
                 auxiliary_options(options.simplex), control);
  jobs.on_shape = options.on_block;
  const auto tell = [&](const std::optional<NearTie>& tie) {
    if (tie) options.on_near_tie(*tie);
  };
  solution.stop = run_until_stopped(control, [&] {
    SimplexResult simplex =
        options.warm_start.empty()
            ? find_saved_optimal_basis(program, options.simplex, control)
            : find_optimal_basis_from(options.warm_start, program, options.simplex, control);
    if (simplex.table && options.on_basis) options.on_basis(simplex.table->basis());
    solution.start = simplex.start;
    if (simplex.table) solution.objective = simplex.table->objective();
    if (simplex.table && options.on_near_tie) tell(find_near_tie(program, *simplex.table, control));
    if (simplex.table && options.stages.any()) {
      const auto stages = std::make_shared<SolvedStages>(SolvedStages{options.stages});
      simplex = solve_stages(program, *simplex.table, *stages, options.witnesses, options.simplex,
                             control);
      solution.stages = stages;
    }
    const LinearProgram& last = solution.stages ? solution.stages->last : program;
    solution.outcome = simplex.status;
    solution.infeasibility = std::move(simplex.infeasibility);
    solution.unboundedness = std::move(simplex.unboundedness);
    if (simplex.table) {
      describe_optimum(last, *simplex.table, options, solution, jobs, control);
    } else {
      if (options.on_progress) options.on_progress(solution);
      explain_no_optimum(last, solution, control);
      if (!solution.stages && options.on_near_tie) tell(find_near_tie(program, solution));
    }
  });
  jobs.publish();
  for (OptimalSet* set : asked_sets(solution)) {
    drop_first_if_overtaken(*set);
    set->complete = has_everything(*set, options);
  }
  return solution;
}

}  // namespace optface
