// Starting bases from Clp, in floating point. policy.hpp says when they are asked for, and
// Statistics::hint_iterations counts the steps that they take.
#pragma once

#include <optional>

#include "optface/lp/basic_solution.hpp"
#include "optface/lp/hint/hint.hpp"
#include "optface/lp/hint/rounded_program.hpp"

namespace optface {

// The basis at which Clp ends on a rounded copy of the program.
std::optional<Hint> suggest_basis_with_clp(const LinearProgram& program, Control& control);
// The same for a presolved program, whose factors Clp keeps for longer if it is large.
std::optional<Hint> suggest_reduced_basis(const LinearProgram& program, Control& control);
// The same, from a basis that is nearly optimal. The dual method suits one whose bounds have moved.
std::optional<Hint> continue_with_clp(const LinearProgram& program, const Basis& start,
                                      Control& control, bool by_dual_method = false);

// Iterative refinement. While `solution` has more than a few faults, all too small for Clp to have
// seen, moves the origin to it, magnifies them, and lets Clp go on from there. Returns whether Clp
// still believes in an optimum.
bool refine_with_clp(const LinearProgram& program, BasicSolution& solution, Control& control);

}  // namespace optface
