// Sets of small numbers as arrays of words, lowest bit first. A `Words` is the length of such an
// array, and may be a constant at compile time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace optface {

constexpr std::size_t words_for(std::size_t bits) {
  return std::max<std::size_t>(1, (bits + 63) / 64);
}
constexpr std::uint64_t bit_in_word(std::size_t bit) { return std::uint64_t{1} << bit % 64; }

inline bool has_bit(const std::uint64_t* set, std::size_t bit) {
  return (set[bit / 64] & bit_in_word(bit)) != 0;
}
inline void set_bit(std::uint64_t* set, std::size_t bit) { set[bit / 64] |= bit_in_word(bit); }

template <class Words>
int common_bits(const std::uint64_t* a, const std::uint64_t* b, Words words) {
  int count = 0;
  for (std::size_t w = 0; w < words; ++w) count += std::popcount(a[w] & b[w]);
  return count;
}

inline bool is_subset(const std::uint64_t* a, const std::uint64_t* b, std::size_t words) {
  return std::equal(a, a + words, b, [](auto x, auto y) { return (x & ~y) == 0; });
}

// In increasing order.
template <class Words, class Visit>
void for_each_bit(const std::uint64_t* set, Words words, Visit visit) {
  for (std::size_t w = 0; w < words; ++w) {
    for (std::uint64_t rest = set[w]; rest != 0; rest &= rest - 1) {
      visit(64 * w + std::countr_zero(rest));
    }
  }
}

}  // namespace optface
