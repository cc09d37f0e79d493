#include "optface/exact/limbs.hpp"

#include <absl/container/inlined_vector.h>

#include <algorithm>

#include "optface/exact/kernels.hpp"
#include "optface/exact/vector_product.hpp"

namespace optface {
namespace {

// With a factor this long, GMP's whole product beats a loop over the limbs of that factor.
constexpr std::size_t kLimbsWorthWholeProduct = 12;
constexpr std::size_t kLimbsWorthVectors = 4;
// A sum this short is cheaper in line than by calls.
constexpr std::size_t kLimbsInLine = 8;

LimbView low_limbs(LimbView x, std::size_t count) { return x.first(std::min(x.size(), count)); }

// sum += a * factor, or -=. Requires that a is no longer than the sum.
[[gnu::always_inline]] inline void add_low_row(LimbSpan sum, LimbView a, mp_limb_t factor,
                                               bool subtract) {
  if (sum.size() <= kLimbsInLine) {
    const mp_limb_t flip = subtract ? ~mp_limb_t{0} : 0;  // s - t = ~(~s + t)
    unsigned __int128 carry = 0;
    for (std::size_t i = 0; i < sum.size(); ++i) {
      carry += static_cast<unsigned __int128>(i < a.size() ? a[i] : 0) * factor + (sum[i] ^ flip);
      sum[i] = static_cast<mp_limb_t>(carry) ^ flip;
      carry >>= 64;
    }
    return;
  }
  const LimbSpan rest = sum.subspan(a.size());
  if (subtract) {
    const mp_limb_t borrow = mpn_submul_1(sum.data(), a.data(), std::ssize(a), factor);
    if (!rest.empty()) mpn_sub_1(rest.data(), rest.data(), std::ssize(rest), borrow);
  } else {
    const mp_limb_t carry = mpn_addmul_1(sum.data(), a.data(), std::ssize(a), factor);
    if (!rest.empty()) mpn_add_1(rest.data(), rest.data(), std::ssize(rest), carry);
  }
}

// Requires that a is no shorter than b.
void add_whole_product(LimbSpan sum, LimbView a, LimbView b, bool subtract) {
  absl::InlinedVector<mp_limb_t, 128> product(a.size() + b.size());
  mpn_mul(product.data(), a.data(), std::ssize(a), b.data(), std::ssize(b));
  const LimbView low = low_limbs(product, sum.size());
  if (subtract) {
    mpn_sub(sum.data(), sum.data(), std::ssize(sum), low.data(), std::ssize(low));
  } else {
    mpn_add(sum.data(), sum.data(), std::ssize(sum), low.data(), std::ssize(low));
  }
}

}  // namespace

// Mulders' short product: one whole product of the low parts, and two short ones of the rest.
void add_low_product(LimbSpan sum, LimbView a, LimbView b, bool subtract, InstructionSet set) {
  a = low_limbs(a, sum.size());
  b = low_limbs(b, sum.size());
  if (a.size() < b.size()) std::swap(a, b);
  if (b.size() >= kLimbsWorthVectors && sum.size() > kLimbsInLine &&
      sum.size() <= kMostVectorLimbs && set == InstructionSet::avx512 && has_vector_products()) {
    return add_vector_product(sum, a, b, subtract);
  }
  if (b.size() < kLimbsWorthWholeProduct) {
    for (std::size_t i = 0; i < b.size(); ++i) {
      add_low_row(sum.subspan(i), low_limbs(a, sum.size() - i), b[i], subtract);
    }
    return;
  }
  if (4 * (a.size() + b.size()) <= 5 * sum.size()) return add_whole_product(sum, a, b, subtract);
  const std::size_t split = sum.size() < 48 ? (sum.size() + 1) / 2 : sum.size() * 7 / 10;
  add_whole_product(sum, low_limbs(a, split), low_limbs(b, split), subtract);
  if (a.size() > split) add_low_product(sum.subspan(split), a.subspan(split), b, subtract, set);
  if (b.size() > split) add_low_product(sum.subspan(split), a, b.subspan(split), subtract, set);
}

// Hensel's division: each limb of the quotient clears the lowest limb that is left.
void divide_low(LimbSpan x, LimbView odd) {
  constexpr std::size_t kLimbsWorthHalving = 40;
  if (x.size() >= kLimbsWorthHalving && odd.size() >= kLimbsWorthWholeProduct) {
    const LimbSpan low = x.first(x.size() / 2);
    absl::InlinedVector<mp_limb_t, 128> quotient(low.begin(), low.end());
    divide_low({quotient.data(), quotient.size()}, odd);
    add_low_product(x, quotient, odd, true);
    std::ranges::copy(quotient, low.begin());
    return divide_low(x.subspan(low.size()), odd);
  }
  const mp_limb_t inverse = inverse_modulo_word(odd[0]);
  for (std::size_t i = 0; i < x.size(); ++i) {
    const mp_limb_t quotient = x[i] * inverse;
    add_low_row(x.subspan(i), low_limbs(odd, x.size() - i), quotient, true);
    x[i] = quotient;
  }
}

LimbSpan shift_down(LimbSpan x, std::size_t shift) {
  x = x.subspan(shift / 64);
  if (shift % 64 != 0) mpn_rshift(x.data(), x.data(), std::ssize(x), shift % 64);
  return x;
}

}  // namespace optface
