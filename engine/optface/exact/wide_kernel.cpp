// A call into GMP costs more than the arithmetic on numbers of a few words. So they are summed and
// divided in two's complement of a fixed width, which the bounds prove to be enough.
#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <array>
#include <bit>

#include "optface/exact/kernels.hpp"

namespace optface {
namespace {

// An integer modulo 2^(64 N), read as signed.
template <std::size_t N>
struct Wide {
  std::array<mp_limb_t, N> limbs;

  static Wide of_word(std::int64_t x) {
    Wide result;
    result.limbs.fill(static_cast<mp_limb_t>(x >> 63));
    result.limbs[0] = static_cast<mp_limb_t>(x);
    return result;
  }
  static Wide of(const Integer& x) {
    if (x.is_word()) return of_word(x.word());
    Wide result;
    const std::span<const mp_limb_t> source = x.big_limbs();
    for (std::size_t i = 0; i < N; ++i) result.limbs[i] = i < source.size() ? source[i] : 0;
    return result.negated_if(x.sign() < 0);
  }

  bool is_negative() const { return (limbs[N - 1] >> 63) != 0; }

  Wide negated_if(bool negative) const {
    const mp_limb_t flip = 0 - static_cast<mp_limb_t>(negative);
    Wide result;
    mp_limb_t carry = negative ? 1 : 0;
    for (std::size_t i = 0; i < N; ++i) {
      result.limbs[i] = (limbs[i] ^ flip) + carry;
      carry = result.limbs[i] < carry ? 1 : 0;
    }
    return result;
  }
  Wide absolute() const { return negated_if(is_negative()); }

  void add_product(const Wide& a, const Wide& b) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < N; ++i) {
      mp_limb_t carry = 0;
#pragma GCC unroll 8
      for (std::size_t j = 0; i + j + 1 < N; ++j) {
        mp_limb_t high = 0;
        mp_limb_t low = 0;
        umul_ppmm(high, low, a.limbs[i], b.limbs[j]);
        add_ssaaaa(high, low, high, low, 0, limbs[i + j]);
        add_ssaaaa(carry, limbs[i + j], high, low, 0, carry);
      }
      limbs[N - 1] += a.limbs[i] * b.limbs[N - 1 - i] + carry;
    }
  }
  friend Wide operator*(const Wide& a, const Wide& b) {
    Wide product{};
    product.add_product(a, b);
    return product;
  }

  // The rest read the number as unsigned.
  std::size_t size() const {
    std::size_t n = 0;
    for (std::size_t i = 0; i < N; ++i) n = limbs[i] != 0 ? i + 1 : n;
    return n;
  }
  int bits() const {
    int n = 0;
    for (std::size_t i = 0; i < N; ++i) {
      n = limbs[i] != 0 ? static_cast<int>(64 * i + std::bit_width(limbs[i])) : n;
    }
    return n;
  }
  // Requires a nonzero number.
  int trailing_zeros() const {
    std::size_t i = 0;
    while (i + 1 < N && limbs[i] == 0) ++i;
    return static_cast<int>(64 * i) + std::countr_zero(limbs[i]);
  }
  void shift_right(int shift) {
    for (; shift >= 64; shift -= 64) {
      for (std::size_t i = 0; i < N; ++i) limbs[i] = i + 1 < N ? limbs[i + 1] : 0;
    }
    for (std::size_t i = 0; i < N; ++i) {
      const mp_limb_t above = i + 1 < N ? limbs[i + 1] : 0;
      limbs[i] = limbs[i] >> shift | above << 1 << (63 - shift);
    }
  }
  Wide odd_part() const {
    Wide result = *this;
    result.shift_right(trailing_zeros());
    return result;
  }
  // Requires an odd number. Newton's iteration doubles the number of right limbs.
  Wide inverse() const {
    Wide result{{inverse_modulo_word(limbs[0])}};
    const Wide minus = negated_if(true);
    for (std::size_t right = 1; right < N; right *= 2) {
      Wide correction{{2}};
      correction.add_product(minus, result);
      result = result * correction;
    }
    return result;
  }
};

template <std::size_t N>
Wide<N> gcd_of_odd(Wide<N> a, Wide<N> b) {
  if (a.bits() < b.bits()) std::swap(a, b);
  if (a.bits() <= 64) return {{optface::gcd_of_odd(a.limbs[0], b.limbs[0])}};
  Wide<N> result{};
  mpn_gcd(result.limbs.data(), a.limbs.data(), a.size(), b.limbs.data(), b.size());
  return result;
}

// Divides the magnitudes by the odd part of their gcd, by the test that vector.cpp explains.
template <std::size_t N>
void remove_odd_content(std::span<Wide<N>> x, const Integer* gcd_multiple) {
  const auto first = std::ranges::find_if(x, [](const Wide<N>& v) { return v.size() != 0; });
  Wide<N> content = (gcd_multiple != nullptr ? Wide<N>::of(*gcd_multiple) : *first).odd_part();
  if (content.bits() == 1) return;
  Wide<N> inverse = content.inverse();
  int room = 64 * N - content.bits();
  for (std::size_t i = 0; i < x.size(); ++i) {
    Wide<N> quotient = x[i] * inverse;
    if (quotient.bits() > room) {
      const Wide<N> smaller = gcd_of_odd(content, x[i].odd_part());
      inverse = smaller.inverse();
      const Wide<N> surplus = content * inverse;
      for (Wide<N>& done : x.first(i)) done = done * surplus;
      content = smaller;
      if (content.bits() == 1) return;
      room = 64 * N - content.bits();
      quotient = x[i] * inverse;
    }
    x[i] = quotient;
  }
}

template <std::size_t N>
Wide<N> bitwise_or(std::span<const Wide<N>> x) {
  Wide<N> any{};
  for (const Wide<N>& entry : x) {
    for (std::size_t i = 0; i < N; ++i) any.limbs[i] |= entry.limbs[i];
  }
  return any;
}

template <std::size_t N>
void add_multiple(std::span<Wide<N>> sums, const Multiple& multiple) {
  const IntegerView x = multiple.vector.entries;
  const Wide<N> factor = Wide<N>::of(*multiple.factor);
  if (multiple.vector.bits <= Integer::kWordBits) {
    for (std::size_t i = 0; i < x.size(); ++i)
      sums[i].add_product(factor, Wide<N>::of_word(x[i].word()));
    return;
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (!x[i].is_zero()) sums[i].add_product(factor, Wide<N>::of(x[i]));
  }
}

template <std::size_t N>
int sum_in_limbs(IntegerSpan out, std::span<const Multiple> multiples, Reduce reduce,
                 const Integer* gcd_multiple) {
  absl::InlinedVector<Wide<N>, 64> storage(out.size());
  absl::InlinedVector<bool, 64> signs(out.size());
  const std::span<Wide<N>> sums = storage;
  const std::span<bool> negative = signs;
  for (const Multiple& multiple : multiples) add_multiple(sums, multiple);
  for (std::size_t i = 0; i < out.size(); ++i) {
    negative[i] = sums[i].is_negative();
    sums[i] = sums[i].absolute();
  }
  if (const Wide<N> any = bitwise_or<N>(sums); reduce == Reduce::yes && any.size() != 0) {
    if (const int shift = any.trailing_zeros(); shift > 0) {
      for (Wide<N>& sum : sums) sum.shift_right(shift);
    }
    remove_odd_content<N>(sums, gcd_multiple);
  }
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i].set_limbs(std::span(sums[i].limbs).first(sums[i].size()), negative[i]);
  }
  return bitwise_or<N>(sums).bits();
}

}  // namespace

int wide_sum(IntegerSpan out, std::span<const Multiple> multiples, int bits, Reduce reduce,
             const Integer* gcd_multiple) {
  switch ((bits + 1) / 64) {
    case 0:
    case 1: return sum_in_limbs<2>(out, multiples, reduce, gcd_multiple);
    case 2: return sum_in_limbs<3>(out, multiples, reduce, gcd_multiple);
    case 3: return sum_in_limbs<4>(out, multiples, reduce, gcd_multiple);
    case 4:
    case 5: return sum_in_limbs<6>(out, multiples, reduce, gcd_multiple);
    default: return sum_in_limbs<8>(out, multiples, reduce, gcd_multiple);
  }
}

}  // namespace optface
