// Solving a program again after an edit.
#pragma once

#include "optface/lp/simplex.hpp"

namespace optface {

// As find_optimal_basis(), from a basis that was optimal for a similar program. A few exact pivots
// are tried. If they do not suffice, Clp goes on from that basis and suggests another.
SimplexResult find_optimal_basis_from(const Basis& start, const LinearProgram& program,
                                      const SimplexOptions& options, Control& control);

}  // namespace optface
