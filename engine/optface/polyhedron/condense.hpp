// Eliminates, once, the columns that would make every exact point long.
//
// Where equations have long coefficients, as a network's have when they come from floating point,
// most of the work on a vertex goes to the columns that those equations determine. If such a column
// is free or may have either sign, it is seldom at a bound. As a row in the other columns it needs
// no exact value then, only a check that it is clear of its bounds.
#pragma once

#include <optional>

#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// The same set with those columns basic. None if few equations are long, or the table would be far
// denser. Requires a polyhedron that is not empty; the origin need not be in it, before or after.
std::optional<Polyhedron> condense(const Polyhedron& polyhedron, Control& control);

}  // namespace optface
