// A checkpoint knows each block by its table, which depends on the optimal basis. So it keeps that
// basis too, and a resumed run needs neither the same start nor the same pivot rules.
#pragma once

#include "optface/lp/simplex.hpp"

namespace optface {

// As find_optimal_basis(), but from the basis in the control's checkpoint, if there is one.
SimplexResult find_saved_optimal_basis(const LinearProgram& program, SimplexOptions options,
                                       Control& control);

}  // namespace optface
