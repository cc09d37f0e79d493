// The primal and the dual simplex method for bounded variables. Both always end; see Stall.
#pragma once

#include <optional>

#include "optface/lp/basic_solution.hpp"
#include "optface/lp/options.hpp"

namespace optface {

// A value of the objective's only variable, in the units of the bounds.
struct Cutoff {
  std::size_t variable;
  Integer value;
};

// Requires feasible values. Ends at an optimum, or returns a direction that improves for ever, or
// past the cutoff. It does not step in that direction.
std::optional<IntegerTerms> run_primal_simplex(BasicSolution& solution,
                                               const SimplexOptions& options, Control& control,
                                               const std::optional<Cutoff>& cutoff = {});

// Requires that no variable improves, and keeps that so. Ends with feasible values, or returns a
// form that is zero wherever the equations hold and positive wherever the bounds do.
std::optional<IntegerTerms> run_dual_simplex(BasicSolution& solution, const SimplexOptions& options,
                                             Control& control);

}  // namespace optface
