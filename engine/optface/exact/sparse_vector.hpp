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

// Puts the terms in order of their indices.
void sort_terms(SparseVector& x);

void negate(SparseVector& x);

// x += factor y.
void add_multiple(SparseVector& x, const Rational& factor, const SparseVector& y);
void add_to(std::vector<Rational>& x, const Rational& factor, const SparseVector& y);

// Takes time for the terms of x, and little for those of y.
Rational dot(const SparseVector& x, const SparseVector& y);

// A sum of many multiples, in time that follows their terms and not the sum's length.
class LinearCombination {
 public:
  void add(const Rational& factor, const SparseVector& x);
  SparseVector take();

 private:
  std::vector<Term> terms_;
};

}  // namespace optface
