// How far a point p is from the feasible set of a program, in the maximum norm:
//
//   minimise t  subject to  p + d feasible, and -t <= d_j <= t for each j that varies on the set.
//
// Another solver's p misses the set by about 1e-13, which a floating-point hint cannot see. So d is
// measured in units of the violation, and bounds that lie many units from p are left out. That is a
// relaxation: its optimum is the answer if it is feasible, and otherwise the unit grows.
#pragma once

#include <vector>

#include "optface/lp/options.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/point_check.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// The point is by column.
Violation largest_violation(const LinearProgram& program, const std::vector<Rational>& point,
                            const Control& control);

// Requires a feasible program, on whose feasible set only the `varying` columns are not constant.
NearestPoint nearest_point(const LinearProgram& program, const std::vector<std::size_t>& varying,
                           const std::vector<Rational>& point, const SimplexOptions& options,
                           Control& control);

}  // namespace optface
