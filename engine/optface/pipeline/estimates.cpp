#include "optface/pipeline/estimates.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "optface/enumerate/estimate/estimate.hpp"
#include "optface/io/write/polyhedron_writer.hpp"

namespace optface::pipeline {
namespace {

double budget_seconds(const Run& run) {
  constexpr double kWithoutLimit = 5;
  constexpr double kShareOfLimit = 0.9;
  return run.time_limit() ? kShareOfLimit * (*run.time_limit() - run.seconds()) : kWithoutLimit;
}

// The time limit is the budget, so reaching it cuts nothing short.
StopReason stop_of_estimate(Run& run) {
  const StopReason stop = run.control().stop_reason();
  return stop == StopReason::time_limit ? StopReason::none : stop;
}

Forecast<double> rows_in_all(const CountEstimates& counts) {
  const auto real = [](const std::optional<Integer>& x) {
    return x && x->bits() < 900 ? std::optional(fmpz_get_d(x->raw())) : std::nullopt;
  };
  Forecast<double> rows{0, 0, 0};
  for (const CountEstimate& count : counts) {
    const Forecast<Integer>& x = count.forecast;
    rows = sum_of(rows, {real(x.low).value_or(0), real(x.likely), real(x.high)});
  }
  return rows;
}

// Writes the start of the real answer to nowhere, and takes the rate of its rows.
void include_writing(Estimate& estimate, const Description& polyhedron, Method method,
                     double trial_seconds, const TimeBudget& budget) {
  constexpr double kSpread = 3;
  Forecast<double>& seconds = estimate.seconds;
  const double counting = estimate.is_exact() ? seconds.low : 0;
  const double start = budget.spent();
  std::uint64_t written = 0;
  const auto write = [&](Control& control) {
    OutputFile nowhere("/dev/null", &control);
    const auto writer = make_polyhedron_writer(nowhere, polyhedron, {});
    run_until_stopped(control, [&] { convert(polyhedron, method, *writer, control); });
    written = control.statistics.generators.value();
    control.check();
    writer->finish({}, StopReason::none);
  };
  const bool finished = budget.run(std::min(budget.left(), 2 * counting + trial_seconds), write);
  const double took = budget.spent() - start;
  if (finished) {
    seconds = {took, took, took};
  } else if (written > 0) {
    const double each = (took - std::min(counting, took / 2)) / static_cast<double>(written);
    const Forecast<double> rows = rows_in_all(estimate.rows);
    const double likely = std::max(*seconds.likely, counting + each * *rows.likely);
    seconds =
        no_less_than(took, {std::max(seconds.low, each * rows.low / kSpread), likely,
                            std::max(*seconds.high, likely * kSpread * *rows.high / *rows.likely)});
  }
  estimate.includes_writing = finished || written > 0;
}

}  // namespace

Estimate estimate(Run& run, const Description& polyhedron, Method method, bool counts_only,
                  std::uint64_t seed) {
  run.control().set_phase("estimating");
  const double seconds = budget_seconds(run);
  const double trial_seconds = counts_only ? 0 : seconds / 10;
  const TimeBudget budget(seconds, run.control());
  auto [counts, time] = estimate_conversion(polyhedron, method, seed,
                                            TimeBudget(seconds - trial_seconds, run.control()));
  Estimate result{.rows = std::move(counts),
                  .seconds = time,
                  .is_relaxed = polyhedron.is_relaxed,
                  .snapped = polyhedron.snapped};
  if (!counts_only && time.likely && rows_in_all(result.rows).high) {
    include_writing(result, polyhedron, method, trial_seconds, budget);
  }
  result.stop = stop_of_estimate(run);
  return result;
}

Estimate estimate(Run& run, const LinearProgram& program, const SolveRequest& request,
                  std::uint64_t seed) {
  std::array<std::vector<Polyhedron>, 2> blocks;  // by side
  SolveRequest shapes = request;
  shapes.options.blocks = true;
  shapes.options.on_block = [&](Side side, Polyhedron block) {
    blocks[static_cast<std::size_t>(side)].push_back(std::move(block));
  };
  run.control().set_threads(1);
  const double start = run.seconds();
  const Solution solution = solve_unfinished(run, program, shapes);
  const double solving = run.seconds() - start;
  Estimate result{.outcome = solution.outcome,
                  .seconds = {solving},
                  .stop = solution.stop,
                  .is_relaxed = program.is_relaxed,
                  .snapped = program.snapped};
  if (solution.stop != StopReason::none) return result;

  run.control().set_phase("estimating");
  result.seconds = {solving, solving, solving};
  const TimeBudget budget(budget_seconds(run), run.control());
  const auto estimate_set = [&](const OptimalSet& set, double share) {
    auto [counts, time] = estimate_product(std::move(blocks[static_cast<std::size_t>(set.side)]),
                                           request.options.method, seed,
                                           TimeBudget(share * budget.left(), run.control()));
    counts.push_back(CountEstimate::exactly(RowKind::line, set.summary->lines.size()));
    result.seconds = sum_of(result.seconds, time);
    return std::move(counts);
  };
  if (solution.primal) result.primal = estimate_set(*solution.primal, solution.dual ? 0.5 : 1);
  if (solution.dual) result.dual = estimate_set(*solution.dual, 1);
  result.stop = stop_of_estimate(run);
  return result;
}

}  // namespace optface::pipeline
