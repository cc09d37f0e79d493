// The automatic choice of method: a race in which pivoting pays the others for its own trouble.
//
// At a nondegenerate vertex pivoting does work in proportion to its output, in little memory, and
// nothing is gained by racing it. For each unit of work that degeneracy costs it, double
// description and the primal-dual method get several units on the whole problem, and the first to
// finish gives the answer. Within pivoting, the same three compete for each degenerate vertex.
//
// So a simple polyhedron is never given to a rival, a degenerate one costs a small multiple of its
// best method, and no decision rests on anything but counted work and free memory.
#pragma once

#include "optface/enumerate/pointed_system.hpp"
#include "optface/model/generators.hpp"

namespace optface {

// Sends what enumerate_by_pivoting would. If stopped, it first sends what pivoting has found.
void enumerate_automatically(const PointedSystem& system, RowSink& sink, Control& control);

}  // namespace optface
