// The shape of an optimal set, with no enumeration and without forming table (8).
#pragma once

#include <vector>

#include "optface/model/solution.hpp"
#include "optface/optimal_set/table_four.hpp"
#include "optface/optimal_set/tangent_cone.hpp"

namespace optface {

// The basic solution after a short step in this direction, which is by variable.
std::vector<Rational> interior_point(const TableSide& side, const SparseVector& inward,
                                     const Control& control);

// `hull` is the cone's.
Summary summarize(const TableSide& side, const TangentCone& cone, const ReducedBasis& hull,
                  const Control& control);

}  // namespace optface
