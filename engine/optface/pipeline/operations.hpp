// The commands that give a polyhedron's own representation back, or a number: reduce, project and
// volume. They write no certificate and no checkpoint. See commands.hpp.
#pragma once

#include "optface/enumerate/reduction.hpp"
#include "optface/model/volume.hpp"
#include "optface/pipeline/run.hpp"

namespace optface::pipeline {

// Is given the whole answer, or none and the reason. Returns why what it wrote is incomplete, or
// `none`.
template <class Answer>
using Deliver = std::function<StopReason(std::optional<Answer>, StopReason)>;

void reduce(Run& run, const Description& polyhedron, const Deliver<Reduction>& deliver);

// The coordinates, from 0, that `keep` names from `first`, or else the polyhedron's own line.
// Throws std::invalid_argument.
std::vector<std::size_t> kept_coordinates(const Description& polyhedron,
                                          const std::optional<std::vector<std::size_t>>& keep,
                                          std::size_t first);
// Requires coordinates from kept_coordinates().
void project(Run& run, const Description& polyhedron, const std::vector<std::size_t>& coordinates,
             const Deliver<RowLists>& deliver);

void volume(Run& run, const Description& polyhedron, const Deliver<Volume>& deliver);

}  // namespace optface::pipeline
