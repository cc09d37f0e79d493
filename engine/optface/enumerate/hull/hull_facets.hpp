// The facets among many bounds in low dimension, from one incremental hull and not a proof for
// each. Both functions require full dimension and no line.
#pragma once

#include <optional>
#include <vector>

#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// Their places among the bounds, in the order of homogeneous_rows(). None if the proofs would be
// faster, which with at least four bounds for each column is never so up to dimension 4.
std::optional<std::vector<std::size_t>> facets_by_hull(const Polyhedron& polyhedron,
                                                       Control& control);

// As drop_redundant_bounds(). Returns false, and changes nothing, if that would be about as fast.
bool drop_redundant_bounds_by_hull(Polyhedron& polyhedron, Control& control);

}  // namespace optface
