// The automatic choice of method: a race in which pivoting pays the others for its own trouble.
//
// Work that a nondegenerate vertex would also cost is in proportion to the output, needs little
// memory, and is not raced. For each unit of work that degeneracy adds, double description and the
// primal-dual method get from one to six units on the whole problem, and the first to finish gives
// the answer. Within pivoting, the same three compete for each degenerate vertex.
//
// No decision rests on anything but counted work and free memory.
#pragma once

#include "optface/enumerate/pointed_system.hpp"
#include "optface/model/generators.hpp"

namespace optface {

// Sends what enumerate_by_pivoting would. If stopped, it first sends what pivoting has found.
void enumerate_automatically(const PointedSystem& system, RowSink& sink, Control& control);

}  // namespace optface
