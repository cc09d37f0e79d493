// An optimal set on the model's own matrix. That stays sparse and has short numbers where table (8)
// does not, so it suits linear programs.
#pragma once

#include "optface/optimal_set/table_four.hpp"

namespace optface {

// The nonbasic variables are the varying coordinates. The origin is zero in those, and need not be
// feasible.
Polyhedron in_model_coordinates(const TableSide& side, const Summary& summary,
                                const Control& control);

}  // namespace optface
