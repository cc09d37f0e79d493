// A convex polyhedron in the plane, found by asking how far it reaches in chosen directions.
//
// The directions in which it is bounded form a cone, which each ray that turns up cuts down. Then,
// between the farthest points in two neighbouring directions, the normal of their chord either
// finds a point beyond it or proves it an edge. That is about two questions for each vertex.
#pragma once

#include <functional>

#include "optface/model/projection.hpp"

namespace optface {

// A point at which c.z is greatest, or a ray along which it grows.
struct Support {
  PlanePoint vector;
  bool is_ray = false;
};

// Requires a polyhedron that is not empty, and answers that come from a finite set, as basic
// solutions do. They need not be extreme. The axes of the result are left for the caller to set.
Projection trace_polygon(const std::function<Support(const PlanePoint& c)>& support);

}  // namespace optface
