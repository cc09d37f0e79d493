// Each coordinate's minimum and maximum over an optimal set, by at most two linear programs.
//
// They run on the model's own matrix, cut down to the coordinates that vary, since that stays
// sparse and has short numbers where table (8) does not. So no block needs to be enumerated.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/lp/simplex.hpp"
#include "optface/model/solution.hpp"
#include "optface/optimal_set/table_side.hpp"

namespace optface {

// One connected part of the set's constraints, with no costs. Its columns are coordinates.
struct RangeProblem {
  LinearProgram constraints;
  std::vector<std::size_t> places;  // by column: the position in Summary::varying
  std::vector<bool> on_a_line;      // by column
};

std::vector<RangeProblem> range_problems(const TableSide& side, const Summary& summary,
                                         const Control& control);

// Sets each entry of `ranges` as soon as it is known.
void find_ranges(const RangeProblem& problem, const SimplexOptions& start,
                 std::vector<std::optional<Range>>& ranges, Control& control);

}  // namespace optface
