// The inner loops on entries of one word, for each instruction set, and on entries of a few words.
//
// They check nothing: vector.cpp and ratios.cpp call them only when the tracked bounds prove that
// nothing overflows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "optface/exact/cpu.hpp"
#include "optface/exact/vector.hpp"

namespace optface {

// These run on FLINT's own storage, since an fmpz below 2^62 is a plain word.
struct WordKernels {
  // out = the sum of the multiples. Returns the bitwise or of the magnitudes of the result, which
  // shows both its bound and the power of two that divides it.
  std::uint64_t (*sum)(IntegerSpan out, std::span<const Multiple> multiples);
  // x = (x >> shift) * factor modulo 2^64. Returns the bitwise or of the magnitudes.
  std::uint64_t (*multiply)(IntegerSpan x, int shift, std::uint64_t factor);
  // As least_ratios of ratios.hpp, for entries below 2^31 in magnitude.
  std::size_t (*least_ratios)(IntegerView point, IntegerView direction, std::uint32_t* found,
                              std::size_t guess);
};

// Requires that the processor supports the set.
const WordKernels& word_kernels(InstructionSet set);

// The least ratios of any word-size entries, by products of two words.
std::size_t least_word_ratios(IntegerView point, IntegerView direction, std::uint32_t* found);

// As weighted_sum of vector.hpp. Requires that `bits` bounds the sum and is at most kWideBits. A
// positive multiple of the sum's gcd, within that bound, saves time.
int wide_sum(IntegerSpan out, std::span<const Multiple> multiples, int bits, Reduce reduce,
             const Integer* gcd_multiple = nullptr);
inline constexpr int kWideBits = 8 * 64 - 2;

inline std::uint64_t magnitude(std::int64_t x) {
  return x < 0 ? 0 - static_cast<std::uint64_t>(x) : static_cast<std::uint64_t>(x);
}

// The inverse of an odd number modulo 2^64. Each round of Newton's iteration doubles the number
// of right bits, from five.
inline std::uint64_t inverse_modulo_word(std::uint64_t odd) {
  std::uint64_t inverse = (3 * odd) ^ 2;
  std::uint64_t error = 1 - odd * inverse;
  for (int round = 0; round < 4; ++round) {
    inverse *= 1 + error;
    error *= error;
  }
  return inverse;
}

// Stein's binary algorithm, without a branch on the data. Requires two odd numbers.
inline std::uint64_t gcd_of_odd(std::uint64_t a, std::uint64_t b) {
  while (a != b && b != 1) {
    const int zeros = __builtin_ctzll(a - b);
    const std::uint64_t difference = a > b ? a - b : b - a;
    b = a < b ? a : b;
    a = difference >> zeros;
  }
  return b;
}

inline std::uint64_t odd_part(std::uint64_t x) { return x >> __builtin_ctzll(x); }

// Requires two nonzero numbers.
inline std::uint64_t gcd_of_words(std::uint64_t a, std::uint64_t b) {
  return gcd_of_odd(odd_part(a), odd_part(b)) << __builtin_ctzll(a | b);
}

}  // namespace optface
