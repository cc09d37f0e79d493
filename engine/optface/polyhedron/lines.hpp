// The lineality space: the directions along which no bounded variable changes.
#pragma once

#include "optface/linear_algebra/echelon.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// A basis of the lines, as changes of the nonbasic variables, by column. Requires that no row is
// free.
ReducedBasis find_lines(const Polyhedron& polyhedron, const Control& control);

// Leaves a pointed polyhedron whose sum with the lines is the given one. Returns the lines, by
// coordinate, in reduced echelon form; the pointed part is zero at their pivots. So both depend on
// the set alone. Columns and coordinates below `first` are the last to be chosen as pivots.
ReducedBasis split_off_lines(Polyhedron& polyhedron, const Control& control, std::size_t first = 0);

// Moves each point along the lines until it is zero at their pivots.
void reduce_modulo(Polyhedron& polyhedron, const ReducedBasis& lines);

}  // namespace optface
