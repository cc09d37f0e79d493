// The exact volume of a polyhedron, from either representation.
//
// The equations are solved, which leaves a set of full dimension and a factor for the lattice. A
// product is split into its factors. Each of those is converted, and its cells are summed.
#pragma once

#include "optface/model/description.hpp"
#include "optface/model/volume.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

Volume find_volume(const Description& description, Control& control);

}  // namespace optface
