// Integers as bare limbs, and arithmetic modulo a power of 2^64 on them.
//
// If a quotient is known to be an integer of n limbs, only the low n limbs of its dividend and
// divisor matter (Jebelean 1993). That takes half of each product, and no trial division.
#pragma once

#include <bit>
#include <span>

#include "optface/exact/cpu.hpp"
#include "optface/exact/integer.hpp"

namespace optface {

using LimbSpan = std::span<mp_limb_t>;
using LimbView = std::span<const mp_limb_t>;

struct SignedLimbs {
  LimbView magnitude;  // least significant first; the last is not zero
  bool negative = false;

  int bits() const {
    if (magnitude.empty()) return 0;
    return static_cast<int>(64 * magnitude.size()) - std::countl_zero(magnitude.back());
  }
};

// The result may point to `spare`.
inline SignedLimbs limbs_of(const Integer& x, mp_limb_t& spare) {
  if (!x.is_word()) return {x.big_limbs(), x.sign() < 0};
  spare = std::abs(x.word());
  return {{&spare, spare != 0 ? 1U : 0U}, x.word() < 0};
}

inline LimbView without_leading_zeros(LimbView x) {
  while (!x.empty() && x.back() == 0) x = x.first(x.size() - 1);
  return x;
}

// Reads x as two's complement, and leaves its magnitude there.
inline SignedLimbs take_sign(LimbSpan x) {
  const bool negative = x.back() >> 63 != 0;
  if (negative) mpn_neg(x.data(), x.data(), std::ssize(x));
  return {without_leading_zeros(x), negative};
}

// Adds a b to the sum, or subtracts it, modulo 2^(64 sum.size()).
void add_low_product(LimbSpan sum, LimbView a, LimbView b, bool subtract,
                     InstructionSet set = best_instruction_set());

// Divides x by an odd number, modulo 2^(64 x.size()).
void divide_low(LimbSpan x, LimbView odd);

// Divides x by 2^shift, which must be less than 2^(64 x.size()). Returns where the result lies.
LimbSpan shift_down(LimbSpan x, std::size_t shift);

}  // namespace optface
