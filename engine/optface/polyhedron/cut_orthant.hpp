// An orthant cut by at most one bound: { u >= 0 : a.u <= b } with b > 0.
//
// Simplices and simplicial cones are of this kind. Their facets and generators have closed forms,
// and no generator moves more than two variables. So they need no linear program and no dense
// table, and the work follows the size of the input and of the answer.
#pragma once

#include "optface/model/generators.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// If the polyhedron is a cut orthant with its apex at the origin, makes it minimal and returns
// true. Otherwise leaves it as it is. Requires full dimension and a table at a vertex.
bool reduce_to_cut_orthant(Polyhedron& polyhedron, const Control& control);

// Requires a minimal polyhedron in standard form.
bool is_cut_orthant(const Polyhedron& polyhedron);

// Sends the vertices and then the rays, as the short rows that Block describes. Requires a cut
// orthant in standard form, scaled to integers.
void enumerate_cut_orthant(const Polyhedron& polyhedron, RowSink& sink, const Control& control);

}  // namespace optface
