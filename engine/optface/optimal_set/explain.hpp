// Tables (4), (8) and (10) as the paper draws them.
//
// The paper's variables are all nonnegative. Here each finite bound of the model gives one: its
// slack u_i, whose partner on the dual side is v_i. Fixed nonbasic variables have no column.
#pragma once

#include <vector>

#include "optface/lp/simplex.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"

namespace optface {

// Table (4), then (8) and (10) for each of these sides.
std::vector<PaperTable> paper_tables(const LinearProgram& program, const Simplex& table,
                                     const std::vector<Side>& sides, const Control& control);

}  // namespace optface
