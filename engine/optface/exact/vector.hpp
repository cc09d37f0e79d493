// Operations on integer vectors. Pivoting and double description both spend their time here.
//
// A vector is *primitive* if its entries have no common factor. It stands for a direction, so it
// needs no denominator, and it is the shortest way to write that direction.
//
// Each sum runs in the narrowest arithmetic that its operands' bounds prove safe: vector
// instructions on words, a few limbs, or FLINT's integers. So one large entry slows one operation.
#pragma once

#include <climits>
#include <span>

#include "optface/exact/cpu.hpp"
#include "optface/exact/integer.hpp"

namespace optface {

// A vector with a bound on its entries: each is below 2^bits in magnitude. The bounds decide
// which arithmetic is safe, so they must be true; they need not be tight.
struct BoundedView {
  IntegerView entries;
  int bits;
};

struct Multiple {
  const Integer* factor;
  BoundedView vector;
};

// Whether a result is made primitive.
enum class Reduce { no, yes };

// The least bound on the entries of x.
int max_bits(IntegerView x);

// Divides x by the gcd of its entries. Returns a bound on the result.
int make_primitive(IntegerSpan x);

// Sets `out` to the sum of the multiples, and returns the least bound on it. `out` may be the
// first multiple's vector.
int weighted_sum(IntegerSpan out, std::span<const Multiple> multiples, Reduce reduce,
                 InstructionSet set = best_instruction_set());

// Sets `out` to the primitive vector in the direction of p x + q y, and returns a bound on it.
// `out` may be x itself.
int combine(IntegerSpan out, const Integer& p, BoundedView x, const Integer& q, BoundedView y);

// Faster if given a bound on x.
void negate(IntegerSpan x, int bits = INT_MAX);

Integer dot(IntegerView x, IntegerView y);

}  // namespace optface
