// A polyhedron as integer matrices over one cone, in the variables y = (y_0, u). Its vertices are
// the cone's rays with y_0 > 0, and its rays are those with y_0 = 0. A cone needs no y_0.
#pragma once

#include "optface/enumerate/double_description/ray_list.hpp"
#include "optface/model/generators.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// See methods.hpp.
inline bool is_cone(const Polyhedron& polyhedron) { return polyhedron.origin.empty(); }

// A primitive row for each constraint row . y >= 0: y_0 >= 0, the columns' bounds, and the rows'.
Matrix homogeneous_rows(const Polyhedron& polyhedron);

// The map: a row of the answer is a positive multiple of y * image.
Matrix image_of(const Polyhedron& polyhedron);

// Makes that map the identity, so that the answer's rows are y itself. Requires no cone.
void use_own_coordinates(Polyhedron& polyhedron);

// Sends the vertices and then the rays, as rows of the answer, given all extreme rays of that cone,
// in their order. An empty polyhedron sends nothing.
void send_generators(const Polyhedron& polyhedron, const RayList& rays, RowSink& sink,
                     Control& control);

}  // namespace optface
