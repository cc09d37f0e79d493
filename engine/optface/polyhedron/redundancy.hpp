// Drops the bounds of a face table that the others imply.
//
// A bound is redundant if its variable cannot pass it even when it is lifted. That is a linear
// program for each bound; each starts where the last one ended, on the sparse table itself, and
// most take a few exchanges.
#pragma once

#include "optface/polyhedron/face_table.hpp"

namespace optface {

// Afterwards each bound is a facet, and the table stands at a vertex, perhaps another one.
// Requires a pointed table of full dimension. A stop leaves it unusable.
void drop_redundant_bounds(FaceTable& table, Control& control);

}  // namespace optface
