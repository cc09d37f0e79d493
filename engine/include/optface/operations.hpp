// Operations on a polyhedron: dropping redundant rows, projecting, and the volume.
//
// It includes <optface/optface.hpp>, whose rules hold here too. A call that is stopped throws
// Stopped, and has no partial answer.
#pragma once

#include "optface.hpp"

#pragma GCC visibility push(default)

namespace optface::v1 {

struct Reduction {
  // The same set in the same representation: equations or lines first, hidden ones included, and no
  // redundant row. Inequalities, rays and lines are scaled to coprime integers.
  Polyhedron polyhedron;
  std::vector<std::size_t> kept{};  // the input's rows that it uses, from 0 and increasing
  Stats stats{};
};

// Of rows that say the same, the first is kept. An empty set of inequalities becomes 1 = 0.
[[nodiscard]] Reduction reduce(const Polyhedron& polyhedron, const Limits& limits = {});

// The values that these coordinates, from 0, take together. The answer has them in this order, is
// in the same representation, and has no redundant row.
[[nodiscard]] Polyhedron project(const Polyhedron& polyhedron, const std::vector<std::size_t>& keep,
                                 const Limits& limits = {});

// What a file's `project`, `eliminate` or `extract` line keeps, if it has one. Only
// ReadOptions::for_projection admits such a file.
[[nodiscard]] std::optional<std::vector<std::size_t>> stated_projection(
    const Polyhedron& polyhedron);

struct Volume {
  // Within the affine hull, in cells of the lattice of integer vectors that are parallel to it. In
  // full dimension that is the usual volume. None if the set is unbounded.
  std::optional<mpq_class> volume;
  long dimension = -1;  // -1 if the set is empty
  Stats stats{};
};

[[nodiscard]] Volume volume(const Polyhedron& polyhedron, const Limits& limits = {});

}  // namespace optface::v1

#pragma GCC visibility pop
