// Whether an answer hangs on next to nothing.
//
// A reduced cost, a price or a basic variable's distance from a bound that is not zero, yet is
// tiny beside the terms that it is the sum of, would be zero if the model's numbers differed in
// their last digits, and the optimal sets would then be others. The same goes for the amount by
// which a conflict fails, and the gain along a ray.
//
// The sizes are compared in floating point. That decides a note, and no part of an answer.
#pragma once

#include <optional>

#include "optface/lp/simplex.hpp"
#include "optface/model/solution.hpp"

namespace optface {

struct NearTie {
  enum class Kind { reduced_cost, slack, conflict, ray };
  Kind kind;
  std::size_t variable;  // as in table (4); of a conflict or a ray, its first
  Rational amount;       // positive
  double share;          // of the size of its terms
};

// The closest of this optimal basis, if any.
std::optional<NearTie> find_near_tie(const LinearProgram& program, const Simplex& table,
                                     const Control& control);
// For an infeasible or unbounded program.
std::optional<NearTie> find_near_tie(const LinearProgram& program, const Solution& solution);

}  // namespace optface
