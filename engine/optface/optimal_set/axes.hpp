// Chooses the two coordinates on which an optimal set is drawn, and projects it on them.
#pragma once

#include <optional>

#include "optface/lp/simplex.hpp"
#include "optface/model/solution.hpp"
#include "optface/optimal_set/table_four.hpp"
#include "optface/optimal_set/tangent_cone.hpp"

namespace optface {

// Whether find_projection() has two coordinates to choose when it is given none.
inline bool has_default_axes(const Summary& summary) {
  return summary.dimension > 0 && summary.interior.size() > 1;
}

// Without `axes`, tries a few pairs and keeps the most telling projection: one with area, if there
// is any, that is no sliver and has many corners.
Projection find_projection(const TableSide& side, const TangentCone& cone, const Summary& summary,
                           const std::optional<Axes>& axes, const SimplexOptions& options,
                           Control& control);

}  // namespace optface
