// Proofs that a program has no optimum, from the optima of two programs that always have one.
//
// A floating-point solver gives up at a basis that may be many exact pivots away from a proof,
// while its optimal bases are nearly always right.
#pragma once

#include <optional>

#include "optface/lp/simplex.hpp"

namespace optface {

// Returns nothing if the program has an optimum, or crossed bounds.
std::optional<SimplexResult> refute_optimum(const LinearProgram& program,
                                            const SimplexOptions& options, Control& control);

}  // namespace optface
