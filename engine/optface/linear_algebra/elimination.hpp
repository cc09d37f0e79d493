// Sparse Gaussian elimination modulo a prime, in Markowitz's order.
//
// Any nonzero pivot is as accurate as any other, so the order serves sparsity alone. Singletons
// cause no fill and come first, which leaves only the core of a simplex basis to real elimination.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "optface/linear_algebra/prime_field.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct ResidueTerm {
  std::uint32_t index;
  Residue value;
};

// Nonzero terms with distinct indices, in any order.
using ResidueTerms = std::vector<ResidueTerm>;

// The matrix is the sum, over its steps, of (e_row + lower) pivot (e_column + upper)'.
struct EliminationStep {
  std::uint32_t row;
  std::uint32_t column;
  Residue inverse_pivot;
  ResidueTerms lower;  // by row
  ResidueTerms upper;  // by column
};

// Takes a matrix of any shape, by rows. Returns as many steps as its rank.
std::vector<EliminationStep> eliminate(std::vector<ResidueTerms> rows, std::size_t column_count,
                                       const PrimeField& field, Control& control);

}  // namespace optface
