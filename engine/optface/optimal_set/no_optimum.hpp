// From the simplex method's proof that there is no optimum to one that a person can read.
//
// A Farkas vector is a linear dependency among the forms of some bounds. Those bounds are
// irreducible exactly when no fewer of the forms are dependent (Gleeson and Ryan 1990), which is so
// for every row of a simplex table. So the bounds that the vector uses are solved once more, alone,
// and the row at which the dual simplex method gives up is the conflict. The method starts with as
// many of them tight as can be, and so makes no pivot if they are irreducible already.
#pragma once

#include "optface/model/conflict.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

Conflict find_conflict(const LinearProgram& program, const InfeasibilityProof& proof,
                       Control& control);

// Gives an infeasible solution its conflict, and scales the ray of an unbounded one so that its
// largest entry is 1 or -1.
void explain_no_optimum(const LinearProgram& program, Solution& solution, Control& control);

}  // namespace optface
