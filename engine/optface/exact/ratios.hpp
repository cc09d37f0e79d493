// Exact comparisons of ratios, by cross-multiplication.
#pragma once

#include <cstddef>
#include <cstdint>

#include "optface/exact/vector.hpp"

namespace optface {

int compare_big_products(const Integer& a, const Integer& b, const Integer& c, const Integer& d);

// The sign of a b - c d.
inline int compare_products(const Integer& a, const Integer& b, const Integer& c,
                            const Integer& d) {
  if (!a.is_word() || !b.is_word() || !c.is_word() || !d.is_word()) {
    return compare_big_products(a, b, c, d);
  }
  const __int128 difference = __int128{a.word()} * b.word() - __int128{c.word()} * d.word();
  return static_cast<int>(difference > 0) - static_cast<int>(difference < 0);
}

// The entries that reach zero first when a nonnegative point moves along a direction: the i with
// direction_i < 0 and the least point_i / -direction_i. Writes them to `found`, which has room for
// every index, in increasing order, and returns their number. A good guess at one of them saves
// time.
std::size_t least_ratios(BoundedView point, BoundedView direction, std::uint32_t* found,
                         std::size_t guess = 0, InstructionSet set = best_instruction_set());

}  // namespace optface
