// A pointed system as one cone, for the methods that know only cones. A polyhedron's vertices are
// the cone's rays with y_0 > 0, and its rays are those with y_0 = 0.
#pragma once

#include "optface/enumerate/double_description/ray_list.hpp"
#include "optface/enumerate/pointed_system.hpp"

namespace optface {

// The rows of the system, with y_0 >= 0 for a polyhedron.
Matrix homogeneous_rows(const PointedSystem& system);

// Sends the vertices and then the rays, in the input's coordinates, given all extreme rays of that
// cone, in their order. An empty polyhedron sends nothing.
void send_generators(const PointedSystem& system, const RayList& rays, RowSink& sink,
                     Control& control);

}  // namespace optface
