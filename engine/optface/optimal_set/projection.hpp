// The exact projection of an optimal set on two coordinates.
//
// It is traced by linear programs on the constraints that also give the ranges, so it needs no
// vertex of the set, and no table (8).
#pragma once

#include <optional>

#include "optface/lp/simplex.hpp"
#include "optface/model/solution.hpp"
#include "optface/optimal_set/table_side.hpp"
#include "optface/optimal_set/tangent_cone.hpp"

namespace optface {

// Whether find_projection() has two coordinates to choose when it is given none.
inline bool has_default_axes(const Summary& summary) {
  return summary.dimension > 0 && summary.interior.size() > 1;
}

// Without `axes`, tries a few pairs and keeps the most telling projection: one with area, if there
// is any, that is no sliver and has many corners.
Projection find_projection(const TableSide& side, const TangentCone& cone, const Summary& summary,
                           const std::optional<Axes>& axes, const SimplexOptions& start,
                           Control& control);

}  // namespace optface
