#include "optface/exact/vector_product.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace optface {

#if defined(__x86_64__)
#define OPTFACE_IFMA [[gnu::target("avx512f,avx512bw,avx512vbmi,avx512ifma,bmi2")]]

namespace {

constexpr int kDigitBits = 52;
constexpr mp_limb_t kDigitMask = (mp_limb_t{1} << kDigitBits) - 1;
constexpr std::size_t kDigitsInVector = 8;
constexpr std::size_t kBytesInVector = kDigitsInVector * kDigitBits / 8;
constexpr __mmask8 kAllDigits = 0xFF;

constexpr std::size_t vectors_for(std::size_t limbs) {
  return (8 * limbs + kBytesInVector - 1) / kBytesInVector;
}

// Room for the longest number between two vectors of zeros.
using DigitArray = std::array<mp_limb_t, (vectors_for(kMostVectorLimbs) + 3) * kDigitsInVector>;
static_assert(std::tuple_size_v<DigitArray> < 1 << 10, "a column's sum must fit 63 bits");

// Digit i begins at byte 6.5 i. Writes whole vectors, and returns the number of digits.
OPTFACE_IFMA std::size_t split_into_digits(mp_limb_t* out, LimbView x) {
  constexpr std::int64_t kBytes = 0x0706050403020100;
  constexpr std::int64_t kEach = 0x0101010101010101;
  const __m512i places = _mm512_setr_epi64(
      kBytes, kBytes + 6 * kEach, kBytes + 13 * kEach, kBytes + 19 * kEach, kBytes + 26 * kEach,
      kBytes + 32 * kEach, kBytes + 39 * kEach, kBytes + 45 * kEach);
  const __m512i shifts = _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4);
  const auto* const bytes = reinterpret_cast<const char*>(x.data());
  const std::size_t vectors = vectors_for(x.size());
  for (std::size_t k = 0; k < vectors; ++k) {
    const std::size_t count = std::min(kBytesInVector, x.size_bytes() - k * kBytesInVector);
    const __m512i packed =
        _mm512_maskz_loadu_epi8((mp_limb_t{1} << count) - 1, bytes + k * kBytesInVector);
    const __m512i spread = _mm512_maskz_permutexvar_epi8(~__mmask64{0}, places, packed);
    // The multiply-add ignores the top 12 bits.
    _mm512_storeu_si512(out + k * kDigitsInVector,
                        _mm512_maskz_srlv_epi64(kAllDigits, spread, shifts));
  }
  return vectors * kDigitsInVector;
}

// Column k is the sum of the low halves of a_i b_j for i + j = k, and of the high halves for
// i + j = k - 1. A vector of zeros must lie on either side of a.
OPTFACE_IFMA void sum_columns(std::span<mp_limb_t> columns, std::span<const mp_limb_t> a,
                              std::span<const mp_limb_t> b) {
  constexpr std::size_t kChains = 4;  // a multiply-add takes four cycles
  __m512i earlier_high = _mm512_setzero_si512();
  for (std::size_t k = 0; k < columns.size(); k += kDigitsInVector) {
    __m512i low[kChains] = {};   // NOLINT(*-avoid-c-arrays): a template would drop its alignment
    __m512i high[kChains] = {};  // NOLINT(*-avoid-c-arrays)
    const std::size_t end = std::min(b.size(), k + kDigitsInVector);
    for (std::size_t j = k - std::min(k, a.size()); j < end; j += kChains) {
#pragma GCC unroll 4
      for (std::size_t c = 0; c < kChains; ++c) {
        const __m512i of_a = _mm512_loadu_si512(a.data() + k - (j + c));
        const __m512i of_b = _mm512_set1_epi64(static_cast<std::int64_t>(b[j + c]));
        low[c] = _mm512_madd52lo_epu64(low[c], of_a, of_b);
        high[c] = _mm512_madd52hi_epu64(high[c], of_a, of_b);
      }
    }
    const __m512i all_high = high[0] + high[1] + high[2] + high[3];
    _mm512_storeu_si512(&columns[k],
                        low[0] + low[1] + low[2] + low[3] +
                            _mm512_maskz_alignr_epi64(kAllDigits, all_high, earlier_high, 7));
    earlier_high = all_high;
  }
}

// Carries, and writes each two digits as thirteen bytes.
void join_columns(mp_limb_t* out, std::span<const mp_limb_t> columns) {
  auto* bytes = reinterpret_cast<char*>(out);
  mp_limb_t carry = 0;
  for (std::size_t k = 0; k < columns.size(); k += 2, bytes += 13) {
    const mp_limb_t first = columns[k] + carry;
    const mp_limb_t second = columns[k + 1] + (first >> kDigitBits);
    carry = second >> kDigitBits;
    const mp_limb_t low = (first & kDigitMask) | second << kDigitBits;
    const mp_limb_t high = second >> (64 - kDigitBits);
    std::memcpy(bytes, &low, sizeof low);
    std::memcpy(bytes + sizeof low, &high, sizeof high);
  }
}

}  // namespace

bool has_vector_products() {
  static const bool has_them = __builtin_cpu_supports("avx512ifma") &&
                               __builtin_cpu_supports("avx512vbmi") &&
                               __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("bmi2");
  return has_them;
}

void add_vector_product(LimbSpan sum, LimbView a, LimbView b, bool subtract) {
  alignas(64) DigitArray padded_a;  // NOLINT(*-member-init)
  alignas(64) DigitArray of_b;      // NOLINT(*-member-init)
  alignas(64) DigitArray columns;   // NOLINT(*-member-init)
  mp_limb_t* const of_a = padded_a.data() + kDigitsInVector;
  const std::size_t a_digits = split_into_digits(of_a, a);
  std::fill_n(padded_a.data(), kDigitsInVector, 0);
  std::fill_n(of_a + a_digits, kDigitsInVector, 0);
  const std::size_t b_digits = split_into_digits(of_b.data(), b);
  const auto needed = std::span(columns).first(vectors_for(sum.size()) * kDigitsInVector);
  sum_columns(needed, {of_a, a_digits}, {of_b.data(), b_digits});
  mp_limb_t* const product = padded_a.data();
  join_columns(product, needed);
  (subtract ? mpn_sub_n : mpn_add_n)(sum.data(), sum.data(), product, std::ssize(sum));
}

#undef OPTFACE_IFMA
#else

bool has_vector_products() { return false; }
void add_vector_product(LimbSpan sum, LimbView a, LimbView b, bool subtract) {
  add_low_product(sum, a, b, subtract);
}

#endif

}  // namespace optface
