// The way from an optimal basis into the relative interior of both optimal sets.
//
// Near the basic solution only the tight bounds matter. For the primal set these are the bounds of
// its k parameters and of the l degenerate rows; for the dual set the same, with the roles changed.
// So the l x k submatrix M of table (4) decides the implied equations of both, by Tucker's theorem.
// A zero reduced cost alone proves nothing: its column may be blocked by a degenerate row.
#pragma once

#include "optface/face/table_side.hpp"
#include "optface/simplex/simplex.hpp"

namespace optface {

// Changes of each side's parameters, by variable. A short step along each gives a strictly
// complementary pair.
struct Inward {
  SparseVector primal;
  SparseVector dual;
};

// Reads M from the side that has fewer parameters. `start` is for the auxiliary programs.
Inward find_inward(TableSide& primal, TableSide& dual, const SimplexOptions& start,
                   Control& control);

}  // namespace optface
