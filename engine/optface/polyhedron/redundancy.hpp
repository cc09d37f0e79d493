// Drops the bounds that the others imply. A stop leaves the table unusable.
//
// A bound is redundant if its variable cannot pass it even when it is lifted. That is a linear
// program for each bound. Each starts where the last one ended and takes the nearest bound, so most
// need only a few pivots.
#pragma once

#include "optface/lp/options.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// Both require a table at a vertex, and leave it minimal and at the same vertex.

// Requires full dimension too.
void drop_redundant_bounds(Polyhedron& polyhedron, const SimplexOptions& options, Control& control);

// Finds the affine hull first.
void make_minimal(Polyhedron& polyhedron, const SimplexOptions& options, Control& control);

}  // namespace optface
