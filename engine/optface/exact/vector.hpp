// Operations on integer vectors. Pivoting and double description both spend their time here.
//
// A vector is *primitive* if its entries have no common factor. It stands for a direction, so it
// needs no denominator, and it is the shortest way to write that direction.
#pragma once

#include "optface/exact/integer.hpp"

namespace optface {

// A vector with a bound on its entries: each is below 2^bits in magnitude. The bounds decide
// which arithmetic is safe, so they must be true; they need not be tight.
struct BoundedView {
  IntegerView entries;
  int bits;
};

// The least bound on the entries of x.
int max_bits(IntegerView x);

// Divides x by the gcd of its entries. Returns a bound on the result.
int make_primitive(IntegerSpan x);

// Sets `out` to the primitive vector in the direction of p x + q y, and returns a bound on it.
// `out` may be x itself.
int combine(IntegerSpan out, const Integer& p, BoundedView x, const Integer& q, BoundedView y);

void negate(IntegerSpan x);

Integer dot(IntegerView x, IntegerView y);

}  // namespace optface
