// Multipliers under which rows of a cone sum to zero: the proof of implied equations, and with
// row 0 among them, of emptiness.
#pragma once

#include <span>

#include "optface/lp/simplex.hpp"
#include "optface/model/cone.hpp"

namespace optface {

// Positive on the inequalities among `rows`, which must be zero on the whole cone. If `others` is
// false, they must be all such rows. Throws Stopped.
cones::Sparse find_multipliers(const cones::Cone& cone, std::span<const std::size_t> rows,
                               bool others, Control& control);

// The simplex method's proof, restated for the rows of cones::feasible_cone.
cones::Sparse farkas_multipliers(const LinearProgram& lp, const InfeasibilityProof& proof);

}  // namespace optface
