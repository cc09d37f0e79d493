// reduce(), project() and volume().
#include "optface/pipeline/operations.hpp"

#include <optface/operations.hpp>

#include "library/call.hpp"
#include "optface/enumerate/row_lists.hpp"

namespace optface::v1 {
namespace {

// Throws Stopped unless `command` delivers an answer.
template <class Answer, class Command>
Answer answer_of(Call& call, const Command& command) {
  std::optional<Answer> found;
  command([&](std::optional<Answer> answer, engine::StopReason stop) {
    found = std::move(answer);
    return stop;
  });
  call.finish();
  return std::move(found).value();
}

Polyhedron public_polyhedron(RowLists rows, std::vector<std::string> names) {
  if (rows.are_generators()) {
    std::ranges::stable_partition(rows.others, [](const auto& row) { return !row[0].is_zero(); });
  }
  Polyhedron polyhedron(Representation::inequalities, 0);
  Access::state(polyhedron).polyhedron = description_of(rows, Control());
  Access::state(polyhedron).polyhedron.coordinate_names = std::move(names);
  return polyhedron;
}

}  // namespace

Reduction reduce(const Polyhedron& polyhedron, const Limits& limits) {
  Call call(limits);
  auto found = answer_of<engine::Reduction>(call, [&](const auto& deliver) {
    pipeline::reduce(call.run(), Access::state(polyhedron).polyhedron, deliver);
  });
  return {public_polyhedron(std::move(found.rows), polyhedron.coordinate_names()),
          std::move(found.kept), call.stats()};
}

Polyhedron project(const Polyhedron& polyhedron, const std::vector<std::size_t>& keep,
                   const Limits& limits) {
  const Description& input = Access::state(polyhedron).polyhedron;
  const std::vector<std::size_t> coordinates = pipeline::kept_coordinates(input, keep, 0);
  Call call(limits);
  return public_polyhedron(
      answer_of<RowLists>(
          call,
          [&](const auto& deliver) { pipeline::project(call.run(), input, coordinates, deliver); }),
      input.names_at(coordinates));
}

std::optional<std::vector<std::size_t>> stated_projection(const Polyhedron& polyhedron) {
  return Access::state(polyhedron).polyhedron.projection;
}

Volume volume(const Polyhedron& polyhedron, const Limits& limits) {
  Call call(limits);
  const auto found = answer_of<engine::Volume>(call, [&](const auto& deliver) {
    pipeline::volume(call.run(), Access::state(polyhedron).polyhedron, deliver);
  });
  return {found.volume ? std::optional(found.volume->to_mpq()) : std::nullopt, found.dimension,
          call.stats()};
}

}  // namespace optface::v1
