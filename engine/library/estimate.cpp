// estimate().
#include <array>

#include "library/call.hpp"
#include "optface/io/write/estimate_writer.hpp"
#include "optface/pipeline/estimates.hpp"

namespace optface::v1 {
namespace {

Estimate public_estimate(const engine::Estimate& found, Call& call) {
  call.run().finish(found.stop);
  call.finish();
  const Forecast<double>& seconds = found.seconds;
  Estimate result{.exact = found.is_exact(),
                  .seconds = {seconds.likely, seconds.low, seconds.high, found.includes_writing},
                  .text = estimate_text(found),
                  .json = estimate_json(found)};
  const std::array by_kind = {&result.vertices, &result.rays, &result.lines, &result.facets,
                              &result.equations};
  const auto number = [](const std::optional<Integer>& x) {
    return x ? std::optional(x->to_mpz()) : std::nullopt;
  };
  for (const CountEstimates* counts : {&found.rows, &found.primal, &found.dual}) {
    for (const engine::CountEstimate& x : *counts) {
      *by_kind[static_cast<std::size_t>(x.kind)] = {x.is_exact, number(x.forecast.likely),
                                                    x.forecast.low.to_mpz(),
                                                    number(x.forecast.high), x.at_least.to_mpz()};
    }
  }
  return result;
}

const Limits& limits_of_estimate(const EstimateOptions& options) {
  if (options.limits.threads == 1) return options.limits;
  throw std::invalid_argument("an estimate is made on one thread, and gives the time for one");
}

}  // namespace

Estimate estimate(const Polyhedron& polyhedron, const EstimateOptions& options) {
  if (options.dual || options.within || !options.then.empty()) {
    throw std::invalid_argument("the side, within and then are for a model, not a polyhedron");
  }
  return with_public_errors([&] {
    Call call(limits_of_estimate(options));
    const auto rows = call.heed_rounding(polyhedron, options.snap);
    return public_estimate(pipeline::estimate(call.run(), *rows, engine_method(options.method),
                                              options.count, options.seed),
                           call);
  });
}

Estimate estimate(const Model& model, const EstimateOptions& options) {
  return with_public_errors([&] {
    using enum engine::Detail;
    const pipeline::SolveRequest request{.options = {.primal = options.dual ? nothing : generators,
                                                     .dual = options.dual ? generators : nothing,
                                                     .method = engine_method(options.method)},
                                         .within = options.within,
                                         .then = options.then};
    Call call(limits_of_estimate(options));
    const auto program =
        call.heed_rounding<LinearProgram>(Access::state(model).program, options.snap);
    if (!program) call.finish();  // throws Stopped
    return public_estimate(pipeline::estimate(call.run(), *program, request, options.seed), call);
  });
}

}  // namespace optface::v1
