// Rational vectors that are mostly zeros.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/exact/rational.hpp"

namespace optface {

struct Term {
  std::size_t index;
  Rational value;
  bool operator==(const Term&) const = default;
};

// Nonzero terms by increasing index.
using SparseVector = std::vector<Term>;

// The entry of x at this index, or null if it is zero.
const Rational* find_entry(const SparseVector& x, std::size_t index);

// Removes the entry at this index, and returns it.
Rational take_entry(SparseVector& x, std::size_t index);

// Puts terms with distinct indices in order.
void sort_terms(SparseVector& x);

void negate(SparseVector& x);

// x += factor y.
void add_multiple(SparseVector& x, const Rational& factor, const SparseVector& y);

}  // namespace optface
