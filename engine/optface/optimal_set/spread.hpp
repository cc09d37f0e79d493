// Diverse vertices, a centre and samples of an optimal set, with no enumeration.
#pragma once

#include "optface/enumerate/methods.hpp"
#include "optface/optimal_set/table_four.hpp"
#include "optface/optimal_set/tangent_cone.hpp"

namespace optface {

// Fills set.spread as it goes. Requires the summary. Throws std::invalid_argument if a centre or a
// sample is asked of an unbounded set.
void find_spread(OptimalSet& set, const TableSide& side, const TangentCone& cone,
                 const SpreadRequest& request, const SimplexOptions& options, Control& control);

}  // namespace optface
