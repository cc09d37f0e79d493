// The slopes of the optimal value in each right-hand side and cost, and how far they hold.
//
// Two programs answer everything. Each keeps its basis from one question to the next, so a question
// that one ratio test settles costs little more than that test.
//
//   the cone of an optimal x:  the directions d that keep the bounds which x meets;
//   the face of an optimal y:  the feasible points that are complementary to y.
//
// When a row moves by s = 1 or -1, the best c d over the cone with that row moved is s times the
// slope. Its prices y are the end of the dual optimal set in that row. The slope holds while y
// stays optimal, so its length is the greatest t for which y's face is not empty with the row moved
// by s t.
//
// When cost j moves, the slope is the best s x_j over a face, which is the optimal set. It holds
// while that x stays optimal, so its length is the least loss |c d| over the directions of x's cone
// in which x_j moves by 1 the way that the new cost favours.
#pragma once

#include "optface/lp/simplex.hpp"
#include "optface/model/names.hpp"
#include "optface/model/sensitivity.hpp"

namespace optface {

// A response that is not yet known, for each chosen row and column.
Sensitivity open_sensitivity(const LinearProgram& program, const ChosenNames& only);

// Fills in the responses that are listed. After a stop, those that are known are marked.
void find_sensitivity(const LinearProgram& program, const Simplex& table, Sensitivity& sensitivity,
                      const SimplexOptions& options, Control& control);

}  // namespace optface
