// The conflict of a saved answer, which is its own proof.
//
// If positive multiples of k bounds add up to a negative constant, the bounds cannot all hold. If
// their forms also have rank k - 1, that sum is their only dependence. Any k - 1 of the forms are
// then independent, so those bounds can all hold.
#pragma once

#include "checker/answer_json.hpp"

namespace optface::checker {

// Confirms "conflict", "shortfall" and "relative_shortfall". Throws Rejected.
void confirm_conflict(const Json& answer, const LinearProgram& lp);

}  // namespace optface::checker
