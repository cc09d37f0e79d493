// Rounded numbers in a polyhedron, such as 0.333333333333 for 1/3.
//
// solve() and enumerate() have the option `snap`, and notes. These two functions do the same ahead
// of any call, such as those of operations.hpp. The rules of <optface/optface.hpp> hold here too.
#pragma once

#include "optface.hpp"

#pragma GCC visibility push(default)

namespace optface::v1 {

struct Snapped {
  // With the fractions. Until a row is added, its certificates and checkpoints are those of `snap`.
  Polyhedron polyhedron;
  std::size_t count = 0;  // of the numbers that changed
  std::string note{};     // gives that count, and an example
};

[[nodiscard]] Snapped snap(const Polyhedron& polyhedron, const Limits& limits = {});

// Names a number that snap() would change, if it finds one.
[[nodiscard]] std::optional<std::string> rounding_note(const Polyhedron& polyhedron,
                                                       const Limits& limits = {});

}  // namespace optface::v1

#pragma GCC visibility pop
