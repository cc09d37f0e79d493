// One factor of table (8), stated again on the model's own matrix.
#pragma once

#include "optface/optimal_set/table_four.hpp"

namespace optface {

// As SparseForm in polyhedron/redundancy.hpp requires. The nonbasic variables are the coordinates
// that the factor moves. Reads the model alone, so any thread may call it.
Polyhedron on_model_matrix(const Polyhedron& factor, const TableSide& side, const Control& control);

}  // namespace optface
