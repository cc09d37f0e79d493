// The exact projection of a polyhedron, as a hull grown by linear programs (Huynh, Lassez and
// Lassez 1992).
//
// The hull of some points and rays of the projection lies within it. One program for each equation
// and facet of that hull either proves it for the whole projection, or finds a point or ray beyond
// it. When all are proved, the two are equal. So the number of programs follows the size of the
// projection, and no vertex of the polyhedron itself is enumerated.
#pragma once

#include <functional>

#include "optface/model/projection.hpp"
#include "optface/polyhedron/support.hpp"

namespace optface {

// Requires a set that is not empty, at least one axis, and rays that come from a finite list.
Projection trace_projection(const std::vector<std::size_t>& axes,
                            const std::function<Support(const std::vector<Rational>& c)>& support,
                            Control& control);

// The axes are distinct coordinates of the finder's polyhedron.
Projection project(SupportFinder& finder, const std::vector<std::size_t>& axes, Control& control);

}  // namespace optface
