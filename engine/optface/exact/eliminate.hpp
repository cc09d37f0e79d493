// The step of an exchange on one column. vector.cpp holds the code.
#pragma once

#include "optface/exact/vector.hpp"

namespace optface {

// As combine() with `out` = x, where (x, -q) and (y, p) are primitive vectors, y[0] is zero and
// x[0] is not, and x[slot] is zero and y[slot] is not.
//
// The gcd of the result then divides both x[0] and y[slot]. In a tableau these are two divisors of
// the basis determinant, so their gcd is found in a few steps and is seldom much too large.
int eliminate(IntegerSpan x, int x_bits, const Integer& p, const Integer& q, BoundedView y,
              std::size_t slot);

}  // namespace optface
