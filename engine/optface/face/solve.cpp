#include "optface/face/solve.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "optface/face/explain.hpp"
#include "optface/face/interior.hpp"
#include "optface/face/product.hpp"
#include "optface/face/summary.hpp"

namespace optface {
namespace {

// One optimal set on its way from table (4) to the answer.
struct SideInProgress {
  Detail detail;
  std::optional<OptimalSet>& set;
  TableSide table;
  std::vector<FaceTable> factors{};
};

// Auxiliary programs use floating point only if the model's own start may.
SimplexOptions auxiliary_options(const SimplexOptions& options) {
  SimplexOptions auxiliary;
  auxiliary.use_hint = options.use_hint;
  auxiliary.hint = options.hint;
  auxiliary.table = options.table;
  return auxiliary;
}

bool has_everything(const OptimalSet& set, Detail detail, bool ranges) {
  const auto is_known = [](const std::optional<Range>& range) { return range.has_value(); };
  const auto is_complete = [](const Block& block) { return block.complete; };
  if (!set.summary) return false;
  if (ranges && !(set.ranges && std::all_of(set.ranges->begin(), set.ranges->end(), is_known))) {
    return false;
  }
  return detail == Detail::summary ||
         (set.blocks && std::all_of(set.blocks->begin(), set.blocks->end(), is_complete));
}

void keep_directions(const std::vector<FaceTable>& factors, Summary& summary) {
  for (const FaceTable& factor : factors) {
    for (SparseVector& x : factor.directions()) summary.directions.push_back(std::move(x));
  }
}

// Also for a side that was not asked for.
std::vector<Rational> interior_of(SideInProgress& side, const SparseVector& way, Control& control) {
  if (side.set) return side.set->summary->interior;
  OptimalSet set;
  summarize(side.table, way, set, control);
  return std::move(set.summary->interior);
}

void describe_optimum(const LinearProgram& program, const OptimalTable& table,
                      const SolveOptions& options, Solution& solution, ProductWork& work,
                      Control& control) {
  control.set_phase("finding what varies");
  SideInProgress primal{options.primal, solution.primal, {program, table, Side::primal}};
  SideInProgress dual{options.dual, solution.dual, {program, table, Side::dual}};
  std::vector<SideInProgress*> sides = {&primal, &dual};
  std::erase_if(sides, [](const SideInProgress* side) { return side->detail == Detail::nothing; });
  for (SideInProgress* side : sides) side->set->base = side->table.point();

  if (options.explain) {
    std::vector<Side> asked;
    for (const SideInProgress* side : sides) asked.push_back(side->table.side());
    solution.tables = paper_tables(program, table, asked, control);
  }

  const Inward inward =
      find_inward(primal.table, dual.table, auxiliary_options(options.simplex), control);
  for (SideInProgress* side : sides) {
    const SparseVector& way = side == &primal ? inward.primal : inward.dual;
    side->factors = summarize(side->table, way, *side->set, control);
    if (options.witnesses && side->detail == Detail::summary) {
      keep_directions(side->factors, *side->set->summary);
    }
    if (options.ranges) work.ask_for_ranges(*side->set, side->factors);
    if (side->detail == Detail::generators)
      work.ask_for_blocks(*side->set, std::move(side->factors));
    side->factors.clear();
  }
  if (options.on_summaries) options.on_summaries(solution);
  if (options.witnesses) {
    solution.strict_pair = {interior_of(primal, inward.primal, control),
                            interior_of(dual, inward.dual, control)};
  }
  work.run();
}

StopReason run_until_stopped(Control& control, const std::function<void()>& work) {
  try {
    work();
    return StopReason::none;
  } catch (const Stopped& stopped) {
    return stopped.reason();
  } catch (const std::bad_alloc&) {
    control.stop(StopReason::memory_limit);
    return StopReason::memory_limit;
  }
}

Outcome outcome_of(SimplexStatus status) {
  if (status == SimplexStatus::optimal) return Outcome::optimal;
  return status == SimplexStatus::infeasible ? Outcome::infeasible : Outcome::unbounded;
}

Start start_of(StartSource source) {
  if (source == StartSource::slack) return Start::exact;
  return source == StartSource::hint ? Start::hint : Start::given;
}

}  // namespace

Solution solve(const LinearProgram& program, const SimplexResult& simplex,
               const SolveOptions& options, Control& control) {
  Solution solution;
  solution.outcome = outcome_of(simplex.status);
  solution.start = start_of(simplex.start);
  if (solution.outcome != Outcome::optimal) return solution;
  solution.objective = simplex.table->objective();
  if (options.primal != Detail::nothing) solution.primal.emplace().side = Side::primal;
  if (options.dual != Detail::nothing) solution.dual.emplace().side = Side::dual;

  ProductWork work(options.method, control);
  solution.stop = run_until_stopped(control, [&] {
    describe_optimum(program, *simplex.table, options, solution, work, control);
  });
  work.publish();
  if (auto& set = solution.primal)
    set->complete = has_everything(*set, options.primal, options.ranges);
  if (auto& set = solution.dual) set->complete = has_everything(*set, options.dual, options.ranges);
  return solution;
}

Solution solve(const LinearProgram& program, const SolveOptions& options, Control& control) {
  Solution solution;
  const StopReason stop = run_until_stopped(control, [&] {
    solution =
        solve(program, find_optimal_basis(program, options.simplex, control), options, control);
  });
  if (stop != StopReason::none) solution.stop = stop;
  return solution;
}

}  // namespace optface
