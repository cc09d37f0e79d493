#include "optface/pipeline/operations.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "optface/incidence/project_rows.hpp"
#include "optface/incidence/volume.hpp"

namespace optface::pipeline {
namespace {

template <class Answer, class Work>
void run_operation(Run& run, const Deliver<Answer>& deliver, const Work& work) {
  std::optional<Answer> answer;
  const StopReason stop = run_until_stopped(run.control(), [&] {
    run.control().check();
    answer = work(run.control());
  });
  run.finish(deliver(std::move(answer), stop));
}

}  // namespace

void reduce(Run& run, const Description& polyhedron, const Deliver<Reduction>& deliver) {
  run_operation(run, deliver, [&](Control& control) { return reduce(polyhedron, control); });
}

std::vector<std::size_t> kept_coordinates(const Description& polyhedron,
                                          const std::optional<std::vector<std::size_t>>& keep,
                                          std::size_t first) {
  if (!keep && polyhedron.projection) return *polyhedron.projection;
  if (!keep) {
    throw std::invalid_argument(
        "a projection needs its coordinates: name them with keep, or on a 'project' or "
        "'eliminate' line of the file");
  }
  std::vector<std::size_t> coordinates;
  std::vector<bool> is_kept(polyhedron.dimension);
  for (const std::size_t name : *keep) {
    if (name < first || name - first >= polyhedron.dimension) {
      throw std::invalid_argument(fmt::format("there is no coordinate {}; there are {}, from {}",
                                              name, polyhedron.dimension, first));
    }
    if (is_kept[name - first]) {
      throw std::invalid_argument(fmt::format("coordinate {} is kept twice", name));
    }
    is_kept[name - first] = true;
    coordinates.push_back(name - first);
  }
  return coordinates;
}

void project(Run& run, const Description& polyhedron, const std::vector<std::size_t>& coordinates,
             const Deliver<RowLists>& deliver) {
  run_operation(run, deliver,
                [&](Control& control) { return project_rows(polyhedron, coordinates, control); });
}

void volume(Run& run, const Description& polyhedron, const Deliver<Volume>& deliver) {
  run_operation(run, deliver, [&](Control& control) { return find_volume(polyhedron, control); });
}

}  // namespace optface::pipeline
