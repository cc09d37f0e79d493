// Sums of multiples whose entries need a few words.
//
// A call into GMP costs more than the arithmetic on such numbers, so they are summed and divided
// in two's complement of a fixed width, which the bounds prove to be enough.
#pragma once

#include <span>

#include "optface/exact/vector.hpp"

namespace optface {

inline constexpr int kWideBits = 8 * 64 - 2;

// As weighted_sum of vector.hpp. Requires that `bits` bounds the sum and is at most kWideBits.
int wide_sum(IntegerSpan out, std::span<const Multiple> multiples, int bits, Reduce reduce);

}  // namespace optface
