// The volume of a polyhedron within its affine hull.
#pragma once

#include <optional>

#include "optface/exact/rational.hpp"

namespace optface {

// The unit is a cell of the lattice of integer vectors that are parallel to the hull. In full
// dimension that is the unit cube. A point has volume 1.
struct Volume {
  long dimension = -1;                 // of the empty set
  std::optional<Rational> volume = 0;  // none if the set is unbounded
};

}  // namespace optface
