// Solves a sparse square system one diagonal block after another.
//
// A matching of equations to unknowns, and the strong components of the graph that it defines,
// give the finest block triangular form (Duff and Reid). Each block is lifted on its own, so each
// value costs its own length. Lifting the whole would give all the length of their common
// denominator, which in a staircase model has the factors of every period.
#pragma once

#include <optional>
#include <vector>

#include "optface/linear_algebra/scaled_vector.hpp"

namespace optface {

// The x with equations[i] . x = b_i for each i. Requires a nonsingular system. Returns nothing if a
// block has more than `largest` unknowns.
std::optional<SparseVector> solve_by_blocks(const std::vector<IntegerTerms>& equations,
                                            const SparseVector& b, std::size_t largest,
                                            Control& control);

// The unknowns that may be nonzero if only these equations have a right-hand side. The others are
// zero whatever the numbers are. Requires a nonsingular system.
std::vector<std::size_t> reached_unknowns(const std::vector<IntegerTerms>& equations,
                                          const std::vector<std::size_t>& sources,
                                          const Control& control);

}  // namespace optface
