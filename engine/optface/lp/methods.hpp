// The primal and the dual simplex method for bounded variables. Both always end; see Stall.
#pragma once

#include <optional>

#include "optface/lp/basic_solution.hpp"

namespace optface {

// Requires feasible values. Ends at an optimum, or returns a direction that improves for ever.
std::optional<IntegerTerms> run_primal_simplex(BasicSolution& solution, bool perturb,
                                               Control& control);

// Requires that no variable improves, and keeps that so. Ends with feasible values, or returns a
// form that is zero wherever the equations hold and positive wherever the bounds do.
std::optional<IntegerTerms> run_dual_simplex(BasicSolution& solution, bool perturb,
                                             Control& control);

}  // namespace optface
