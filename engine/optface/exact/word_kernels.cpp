#include <algorithm>
#include <bit>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#include "optface/exact/kernels.hpp"

namespace optface {
namespace {

fmpz* words(IntegerSpan x) { return reinterpret_cast<fmpz*>(x.data()); }
const fmpz* words(IntegerView x) { return reinterpret_cast<const fmpz*>(x.data()); }

// The two plain loops are inlined into each caller, where the compiler vectorises them for the
// caller's instruction set.
[[gnu::always_inline]] inline std::uint64_t plain_sum(IntegerSpan out,
                                                      std::span<const Multiple> multiples) {
  fmpz* sum = words(out);
  const fmpz* first = words(multiples[0].vector.entries);
  const std::int64_t first_factor = multiples[0].factor->word();
  for (std::size_t i = 0; i < out.size(); ++i) sum[i] = first_factor * first[i];
  for (const Multiple& multiple : multiples.subspan(1)) {
    const fmpz* x = words(multiple.vector.entries);
    const std::int64_t factor = multiple.factor->word();
    for (std::size_t i = 0; i < out.size(); ++i) sum[i] += factor * x[i];
  }
  std::uint64_t any = 0;
  for (std::size_t i = 0; i < out.size(); ++i) any |= magnitude(sum[i]);
  return any;
}

[[gnu::always_inline]] inline std::uint64_t plain_multiply(IntegerSpan x, int shift,
                                                           std::uint64_t factor) {
  fmpz* entries = words(x);
  std::uint64_t any = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    entries[i] = static_cast<fmpz>(static_cast<std::uint64_t>(entries[i] >> shift) * factor);
    any |= magnitude(entries[i]);
  }
  return any;
}

std::size_t least_ratios_portable(IntegerView point, IntegerView direction, std::uint32_t* found,
                                  std::size_t /*guess*/) {
  return least_word_ratios(point, direction, found);
}

#if defined(__x86_64__)

OPTFACE_AVX2 std::uint64_t sum_avx2(IntegerSpan out, std::span<const Multiple> multiples) {
  return plain_sum(out, multiples);
}

OPTFACE_AVX2 std::uint64_t multiply_avx2(IntegerSpan x, int shift, std::uint64_t factor) {
  return plain_multiply(x, shift, factor);
}

OPTFACE_AVX2 unsigned lane_signs(__m256i x) { return _mm256_movemask_pd(_mm256_castsi256_pd(x)); }

// Both vector ratio tests compare a whole vector of rows with the best ratio so far, which starts
// as the guess's or as 1/0. Row i is better if point_i * best_direction > best_point * direction_i.
OPTFACE_AVX2 std::size_t least_ratios_avx2(IntegerView point, IntegerView direction,
                                           std::uint32_t* found, std::size_t guess) {
  const auto* p = reinterpret_cast<const long long*>(point.data());
  const auto* a = reinterpret_cast<const long long*>(direction.data());
  __m256i best_point = _mm256_set1_epi64x(a[guess] < 0 ? p[guess] : 1);
  __m256i best_direction = _mm256_set1_epi64x(a[guess] < 0 ? a[guess] : 0);
  std::size_t count = 0;
  for (std::size_t i = 0; i < point.size(); i += 4) {
    const __m256i lanes =
        _mm256_cmpgt_epi64(_mm256_set1_epi64x(static_cast<long long>(point.size() - i)),
                           _mm256_set_epi64x(3, 2, 1, 0));
    const __m256i x = _mm256_maskload_epi64(p + i, lanes);
    const __m256i y = _mm256_maskload_epi64(a + i, lanes);
    const unsigned falling = lane_signs(y);
    while (true) {
      const __m256i left = _mm256_mul_epi32(x, best_direction);
      const __m256i right = _mm256_mul_epi32(best_point, y);
      const unsigned better = falling & lane_signs(_mm256_cmpgt_epi64(left, right));
      if (better == 0) {
        unsigned equal = falling & lane_signs(_mm256_cmpeq_epi64(left, right));
        for (; equal != 0; equal &= equal - 1) found[count++] = i + std::countr_zero(equal);
        break;
      }
      best_point = _mm256_set1_epi64x(p[i + std::countr_zero(better)]);
      best_direction = _mm256_set1_epi64x(a[i + std::countr_zero(better)]);
      count = 0;
    }
  }
  return count;
}

// GCC 12 takes the deliberately undefined values inside its own intrinsics for mistakes.
#if !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

__mmask8 first_lanes(std::size_t n) { return (1U << std::min<std::size_t>(n, 8)) - 1; }

OPTFACE_AVX512 std::uint64_t sum_avx512(IntegerSpan out, std::span<const Multiple> multiples) {
  __m512i any = _mm512_setzero_si512();
  for (std::size_t i = 0; i < out.size(); i += 8) {
    const __mmask8 lanes = first_lanes(out.size() - i);
    __m512i sum = _mm512_setzero_si512();
    for (const Multiple& multiple : multiples) {
      const __m512i x = _mm512_maskz_loadu_epi64(lanes, words(multiple.vector.entries) + i);
      const __m512i factor = _mm512_set1_epi64(multiple.factor->word());
      sum = _mm512_add_epi64(sum, _mm512_mullo_epi64(x, factor));
    }
    _mm512_mask_storeu_epi64(words(out) + i, lanes, sum);
    any = _mm512_or_si512(any, _mm512_abs_epi64(sum));
  }
  return _mm512_reduce_or_epi64(any);
}

OPTFACE_AVX512 std::uint64_t multiply_avx512(IntegerSpan x, int shift, std::uint64_t factor) {
  const __m512i factors = _mm512_set1_epi64(static_cast<long long>(factor));
  const __m512i shifts = _mm512_set1_epi64(shift);
  __m512i any = _mm512_setzero_si512();
  for (std::size_t i = 0; i < x.size(); i += 8) {
    const __mmask8 lanes = first_lanes(x.size() - i);
    const __m512i old = _mm512_maskz_loadu_epi64(lanes, words(x) + i);
    const __m512i product = _mm512_mullo_epi64(_mm512_srav_epi64(old, shifts), factors);
    _mm512_mask_storeu_epi64(words(x) + i, lanes, product);
    any = _mm512_or_si512(any, _mm512_abs_epi64(product));
  }
  return _mm512_reduce_or_epi64(any);
}

OPTFACE_AVX512 std::size_t least_ratios_avx512(IntegerView point, IntegerView direction,
                                               std::uint32_t* found, std::size_t guess) {
  const fmpz* p = words(point);
  const fmpz* a = words(direction);
  __m512i best_point = _mm512_set1_epi64(a[guess] < 0 ? p[guess] : 1);
  __m512i best_direction = _mm512_set1_epi64(a[guess] < 0 ? a[guess] : 0);
  std::size_t count = 0;
  for (std::size_t i = 0; i < point.size(); i += 8) {
    const __mmask8 lanes = first_lanes(point.size() - i);
    const __m512i x = _mm512_maskz_loadu_epi64(lanes, p + i);
    const __m512i y = _mm512_maskz_loadu_epi64(lanes, a + i);
    const __mmask8 falling = _mm512_movepi64_mask(y);
    while (true) {
      const __m512i left = _mm512_mul_epi32(x, best_direction);
      const __m512i right = _mm512_mul_epi32(best_point, y);
      unsigned as_good = _mm512_mask_cmpge_epi64_mask(falling, left, right);
      if (as_good == 0) break;
      const unsigned better = _mm512_mask_cmpgt_epi64_mask(falling, left, right);
      if (better == 0) {
        for (; as_good != 0; as_good &= as_good - 1) found[count++] = i + std::countr_zero(as_good);
        break;
      }
      best_point = _mm512_set1_epi64(p[i + std::countr_zero(better)]);
      best_direction = _mm512_set1_epi64(a[i + std::countr_zero(better)]);
      count = 0;
    }
  }
  return count;
}

#if !defined(__clang__)
#pragma GCC diagnostic pop
#endif

#endif

}  // namespace

std::size_t least_word_ratios(IntegerView point, IntegerView direction, std::uint32_t* found) {
  const fmpz* p = words(point);
  const fmpz* a = words(direction);
  std::size_t falling = 0;
  for (std::size_t i = 0; i < point.size(); ++i) {
    found[falling] = i;
    falling += static_cast<std::size_t>(a[i] < 0);
  }
  // Which row is better cannot be predicted, so masks take the place of branches.
  std::int64_t best_point = 1;
  std::int64_t best_direction = 0;
  std::size_t count = 0;
  for (std::size_t k = 0; k < falling; ++k) {
    const std::uint32_t i = found[k];
    const __int128 excess = __int128{best_point} * a[i] - __int128{p[i]} * best_direction;
    const auto better = static_cast<std::int64_t>(excess >> 127);
    best_point ^= (best_point ^ p[i]) & better;
    best_direction ^= (best_direction ^ a[i]) & better;
    count &= ~static_cast<std::size_t>(better);
    found[count] = i;
    count += static_cast<std::size_t>(excess <= 0);
  }
  return count;
}

const WordKernels& word_kernels([[maybe_unused]] InstructionSet set) {
#if defined(__x86_64__)
  static constexpr WordKernels kAvx2 = {sum_avx2, multiply_avx2, least_ratios_avx2};
  static constexpr WordKernels kAvx512 = {sum_avx512, multiply_avx512, least_ratios_avx512};
  if (set == InstructionSet::avx2) return kAvx2;
  if (set == InstructionSet::avx512) return kAvx512;
#endif
  static constexpr WordKernels kPortable = {plain_sum, plain_multiply, least_ratios_portable};
  return kPortable;
}

}  // namespace optface
