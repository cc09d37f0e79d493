#include "optface/exact/vector.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "optface/exact/eliminate.hpp"
#include "optface/exact/kernels.hpp"

namespace optface {
namespace {

int width(std::uint64_t x) { return static_cast<int>(std::bit_width(x)); }

std::uint64_t gcd_with_odd(std::uint64_t x, std::uint64_t odd) {
  return x == 0 ? odd : gcd_of_odd(odd, odd_part(x));
}

// A multiple of the odd part of the gcd, and mostly equal to it. Requires a nonzero vector.
std::uint64_t guess_odd_content(IntegerView x) {
  const auto first = std::ranges::find_if_not(x, &Integer::is_zero);
  const std::uint64_t odd = odd_part(magnitude(first->word()));
  if (odd == 1) return 1;
  unsigned __int128 sum = 0;
  for (const Integer& entry : x.first(std::min<std::size_t>(x.size(), first - x.begin() + 16))) {
    sum += magnitude(entry.word());
  }
  return gcd_with_odd(static_cast<std::uint64_t>(sum % odd), odd);
}

// Makes a vector of words primitive, given the bitwise or of its magnitudes.
//
// For odd g, let q = x / g modulo 2^64, a multiplication. If |q| g < 2^63 then q g = x exactly;
// and if g divides x then q is that small, since |x| < 2^62. So one pass both divides by a guess
// at the gcd and proves the guess, or shows an entry that makes it smaller.
int reduce_words(IntegerSpan x, std::uint64_t any, const WordKernels& kernels) {
  if (any == 0) return 0;
  const int shift = std::countr_zero(any);
  std::uint64_t guess = guess_odd_content(x);
  if (guess == 1 && shift == 0) return width(any);
  any = kernels.multiply(x, shift, inverse_modulo_word(guess));
  while (width(any) + width(guess) > 63) {
    const Integer& failed = *std::ranges::find_if(x, [&](const Integer& quotient) {
      return width(magnitude(quotient.word())) + width(guess) > 63;
    });
    const auto entry = static_cast<std::int64_t>(static_cast<std::uint64_t>(failed.word()) * guess);
    const std::uint64_t smaller = gcd_with_odd(magnitude(entry) % guess, guess);
    any = kernels.multiply(x, 0, guess / smaller);
    guess = smaller;
  }
  return width(any);
}

// Divides by a long multiple of the gcd, which each remainder lowers: one division for each entry.
int reduce_by_long(IntegerSpan x, Integer content) {
  Integer quotient;
  Integer remainder;
  for (std::size_t i = 0; i < x.size() && !content.is_one(); ++i) {
    fmpz_tdiv_qr(quotient.raw(), remainder.raw(), x[i].raw(), content.raw());
    if (remainder.is_zero()) {
      std::swap(x[i], quotient);
      continue;
    }
    Integer smaller = gcd(content, remainder);
    content.divide_exactly(smaller);
    for (Integer& earlier : x.first(i)) earlier *= content;
    x[i].divide_exactly(smaller);
    content = std::move(smaller);
  }
  return max_bits(x);
}

int reduce_big(IntegerSpan x) {
  constexpr std::size_t kSample = 4;
  constexpr int kLongBits = 256;
  Integer content;
  for (const Integer& entry : x) {
    if (&entry == x.data() + kSample && content.bits() > kLongBits)
      return reduce_by_long(x, content);
    if (content.is_zero() || fmpz_divisible(entry.raw(), content.raw()) == 0) {
      fmpz_gcd(content.raw(), content.raw(), entry.raw());
    }
    if (content.is_one()) return max_bits(x);
  }
  for (Integer& entry : x) entry.divide_exactly(content);
  return max_bits(x);
}

int big_sum(IntegerSpan out, std::span<const Multiple> multiples, Reduce reduce) {
  for (std::size_t i = 0; i < out.size(); ++i) {
    fmpz_mul(out[i].raw(), multiples[0].factor->raw(), multiples[0].vector.entries[i].raw());
    for (const Multiple& multiple : multiples.subspan(1)) {
      out[i].add_product(*multiple.factor, multiple.vector.entries[i]);
    }
  }
  return reduce == Reduce::yes ? make_primitive(out) : max_bits(out);
}

// The bitwise or of the magnitudes, which is 2^62 or more if some entry is not a word.
std::uint64_t or_of_magnitudes(IntegerView x) {
  std::uint64_t any = 0;
  for (const Integer& entry : x) any |= magnitude(*entry.raw());
  return any;
}

bool all_words(std::uint64_t any) { return width(any) <= Integer::kWordBits; }

// Inlined, so that combine() has its loops unrolled for two multiples.
[[gnu::always_inline]] inline int narrowest_sum(IntegerSpan out,
                                                std::span<const Multiple> multiples, Reduce reduce,
                                                InstructionSet set) {
  if (multiples.empty()) {
    std::ranges::fill(out, Integer());
    return 0;
  }
  // Each of the n terms is below 2^largest, so every partial sum is below n 2^largest.
  int largest = 0;
  for (const Multiple& multiple : multiples) {
    largest = std::max(largest, multiple.factor->bits() + multiple.vector.bits);
  }
  const int bits = largest + width(multiples.size() - 1);
  if (bits > kWideBits) return big_sum(out, multiples, reduce);
  if (bits > Integer::kWordBits) return wide_sum(out, multiples, bits, reduce);

  // The kernel overwrites `out`, so big numbers there must be released first.
  if (out.data() != multiples[0].vector.entries.data() && !all_words(or_of_magnitudes(out))) {
    std::ranges::fill(out, Integer());
  }
  const WordKernels& kernels = word_kernels(set);
  const std::uint64_t any = kernels.sum(out, multiples);
  return reduce == Reduce::yes ? reduce_words(out, any, kernels) : width(any);
}

// p and q without their common factor.
std::array<Integer, 2> coprime(const Integer& p, const Integer& q) {
  if (p.is_zero() || q.is_zero()) return {p.sign(), q.sign()};
  if (!p.is_word() || !q.is_word()) {
    const Integer common = gcd(p, q);
    return {exact_quotient(p, common), exact_quotient(q, common)};
  }
  const auto common =
      static_cast<std::int64_t>(gcd_of_words(magnitude(p.word()), magnitude(q.word())));
  return {p.word() / common, q.word() / common};
}

}  // namespace

int max_bits(IntegerView x) {
  if (const std::uint64_t any = or_of_magnitudes(x); all_words(any)) return width(any);
  int bits = 0;
  for (const Integer& entry : x) bits = std::max(bits, entry.bits());
  return bits;
}

int make_primitive(IntegerSpan x) {
  const std::uint64_t any = or_of_magnitudes(x);
  if (!all_words(any)) return reduce_big(x);
  return reduce_words(x, any, word_kernels(best_instruction_set()));
}

int weighted_sum(IntegerSpan out, std::span<const Multiple> multiples, Reduce reduce,
                 InstructionSet set) {
  return narrowest_sum(out, multiples, reduce, set);
}

int combine(IntegerSpan out, const Integer& p, BoundedView x, const Integer& q, BoundedView y) {
  const auto sum = [&](const Integer& a, const Integer& b) {
    return narrowest_sum(out, std::array{Multiple{&a, x}, Multiple{&b, y}}, Reduce::yes,
                         best_instruction_set());
  };
  if (p.is_one()) return sum(p, q);
  const std::array<Integer, 2> factors = coprime(p, q);
  return sum(factors[0], factors[1]);
}

int eliminate(IntegerSpan x, int x_bits, const Integer& p, const Integer& q, BoundedView y,
              std::size_t slot) {
  if (x[0].is_word() && y.entries[slot].is_word()) return combine(x, p, {x, x_bits}, q, y);
  const std::array<Integer, 2> factors = coprime(p, q);
  const std::array multiples{Multiple{&factors[0], {x, x_bits}}, Multiple{&factors[1], y}};
  Integer content = gcd(x[0], y.entries[slot]);
  const int bits = 1 + std::max(factors[0].bits() + x_bits, factors[1].bits() + y.bits);
  if (bits <= kWideBits) return wide_sum(x, multiples, bits, Reduce::yes, &content);
  big_sum(x, multiples, Reduce::no);
  return reduce_by_long(x, std::move(content));
}

void negate(IntegerSpan x, int bits) {
  if (bits <= Integer::kWordBits) {
    word_kernels(best_instruction_set()).multiply(x, 0, ~std::uint64_t{0});
  } else {
    for (Integer& entry : x) entry.negate();
  }
}

Integer dot(IntegerView x, IntegerView y) {
  Integer sum;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (!x[i].is_zero()) sum.add_product(x[i], y[i]);
  }
  return sum;
}

}  // namespace optface
