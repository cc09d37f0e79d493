// Multipliers under which rows of a cone sum to zero: the proof of implied equations, and with
// row 0 among them, of emptiness.
#pragma once

#include <span>

#include "optface/model/cone.hpp"
#include "optface/model/solution.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// Positive on the inequalities among `rows`, which must be all that are zero on the whole cone.
// Throws Stopped.
cones::Sparse implied_multipliers(const cones::Cone& cone, std::span<const std::size_t> rows,
                                  Control& control);

// Positive on row 0, for the cone of an empty polyhedron. Throws Stopped.
cones::Sparse emptiness_multipliers(const cones::Cone& cone, Control& control);

// The simplex method's proof, restated for the rows of cones::feasible_cone.
cones::Sparse farkas_multipliers(const LinearProgram& lp, const InfeasibilityProof& proof);

}  // namespace optface
