// One sparse system with at least as many equations as unknowns, solved once.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "optface/linear_algebra/scaled_vector.hpp"

namespace optface {

struct Equation {
  IntegerTerms terms;  // by unknown
  Rational right_side;
};

// The solution of as many of the equations as there are unknowns; the caller must check the rest.
// None if their rank is less than that modulo one prime, so a caller needs another way to go on.
std::optional<SparseVector> solve_independent_equations(std::vector<Equation> equations,
                                                        std::size_t unknowns, Control& control);

}  // namespace optface
