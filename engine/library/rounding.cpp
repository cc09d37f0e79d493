// Rounded numbers, for every call that takes an input.
#include "optface/pipeline/rounding.hpp"

#include <optface/rounding.hpp>

#include "library/call.hpp"

namespace optface::v1 {

template <class Input>
std::shared_ptr<const Input> Call::heed_rounding(std::shared_ptr<const Input> input, bool snap) {
  if (input->snapped) return input;
  const engine::StopReason stop = run_until_stopped(run_.control(), [&] {
    if (!snap) return pipeline::point_out_rounding(run_, *input);
    const auto copy = std::make_shared<Input>(*input);
    pipeline::snap(run_, *copy);
    input = copy;
  });
  if (stop == engine::StopReason::none) return input;
  run_.finish(stop);
  return nullptr;
}

template std::shared_ptr<const LinearProgram> Call::heed_rounding(
    std::shared_ptr<const LinearProgram>, bool);

std::shared_ptr<const Description> Call::heed_rounding(const Polyhedron& polyhedron, bool snap) {
  const Description* const given = &Access::state(polyhedron).polyhedron;
  auto input = heed_rounding(std::shared_ptr<const Description>(given, [](auto*) {}), snap);
  if (!input) finish();
  return input;
}

Snapped snap(const Polyhedron& polyhedron, const Limits& limits) {
  const std::string& file = Access::state(polyhedron).file;
  Call call(limits, {.input = file});
  Snapped snapped{Polyhedron(Representation::inequalities, 0)};
  Access::state(snapped.polyhedron) = {*call.heed_rounding(polyhedron, true), file};
  snapped.count = Access::state(snapped.polyhedron).polyhedron.snapped.value();
  if (!call.notes().empty()) snapped.note = call.notes().front();
  return snapped;
}

std::optional<std::string> rounding_note(const Polyhedron& polyhedron, const Limits& limits) {
  Call call(limits, {.input = Access::state(polyhedron).file});
  call.heed_rounding(polyhedron, false);
  // No command follows that would meet a stop.
  call.run().finish(call.run().control().stop_reason());
  call.finish();
  if (call.notes().empty()) return std::nullopt;
  return call.notes().front();
}

std::optional<std::size_t> Solution::snapped() const { return state_->program->snapped; }

}  // namespace optface::v1
