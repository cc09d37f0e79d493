// Tests of one pattern against sixteen others at once, in each instruction set.
//
// with_kernels(instructions, words, f) calls f(kernels, words). All of f is compiled for those
// instructions, and for the shortest patterns `words` becomes a constant.
#pragma once

#include <array>
#include <bit>
#include <type_traits>
#include <utility>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#include "optface/enumerate/double_description/patterns.hpp"

namespace optface {

inline constexpr std::size_t kLanes = 16;

// The same word of kLanes patterns. A *block* of patterns is one of these for each word.
struct alignas(64) LaneWords {
  std::array<PatternWord, kLanes> lane;
};
struct alignas(64) LaneLabels {
  std::array<std::uint32_t, kLanes> lane;
};
// One bit for each lane.
using LaneSet = unsigned;

enum class Inclusion { pattern_in_lane, lane_in_pattern };

struct PortableKernels {
  // The lanes that share at least `least` bits with `pattern`.
  template <class Words>
  static LaneSet sharing(const LaneWords* block, const PatternWord* pattern, Words words,
                         int least) {
    LaneSet lanes = 0;
    for (std::size_t i = 0; i < kLanes; ++i) {
      int count = 0;
      for (std::size_t w = 0; w < words; ++w) count += std::popcount(block[w].lane[i] & pattern[w]);
      lanes |= LaneSet{count >= least} << i;
    }
    return lanes;
  }

  // The lanes that contain `pattern`, or that lie in it.
  template <Inclusion kInclusion, class Words>
  static LaneSet including(const LaneWords* block, const PatternWord* pattern, Words words) {
    LaneSet lanes = 0;
    for (std::size_t i = 0; i < kLanes; ++i) {
      PatternWord missing = 0;
      for (std::size_t w = 0; w < words; ++w) {
        const PatternWord lane = block[w].lane[i];
        missing |=
            kInclusion == Inclusion::pattern_in_lane ? pattern[w] & ~lane : lane & ~pattern[w];
      }
      lanes |= LaneSet{missing == 0} << i;
    }
    return lanes;
  }

  // Writes the labels of `lanes` and returns their end. May overwrite kLanes places.
  static std::uint32_t* copy_labels(const LaneLabels& labels, LaneSet lanes, std::uint32_t* out) {
    for (; lanes != 0; lanes &= lanes - 1) *out++ = labels.lane[std::countr_zero(lanes)];
    return out;
  }

  // The bits of `word` that `kept` selects, moved together at the low end.
  static PatternWord gather_bits(PatternWord word, PatternWord kept) {
    PatternWord gathered = 0;
    for (word &= kept; word != 0; word &= word - 1) {
      gathered |= PatternWord{1} << std::popcount(kept & ~word & (word - 1));
    }
    return gathered;
  }
};

#if defined(__x86_64__)

#define OPTFACE_PATTERNS_AVX2 gnu::target("avx2,bmi2,popcnt")
#define OPTFACE_PATTERNS_AVX512 gnu::target("avx512f,avx512bw,avx512vpopcntdq,bmi2,popcnt")
// Inlining everything is only for speed, and with sanitizers it takes minutes to compile.
#if defined(NDEBUG)
#define OPTFACE_FLATTEN gnu::flatten
#else
#define OPTFACE_FLATTEN
#endif

struct Avx2Kernels : PortableKernels {
  template <class Words>
  [[OPTFACE_PATTERNS_AVX2]] static LaneSet sharing(const LaneWords* block,
                                                   const PatternWord* pattern, Words words,
                                                   int least) {
    LaneSet lanes = 0;
    for (std::size_t i = 0; i < kLanes; i += 4) {
      __m256i count = _mm256_setzero_si256();
      for (std::size_t w = 0; w < words; ++w)
        count += popcounts(load(block[w], i) & all(pattern[w]));
      lanes |= signs(_mm256_cmpgt_epi64(count, all(least - 1))) << i;
    }
    return lanes;
  }

  template <Inclusion kInclusion, class Words>
  [[OPTFACE_PATTERNS_AVX2]] static LaneSet including(const LaneWords* block,
                                                     const PatternWord* pattern, Words words) {
    LaneSet lanes = 0;
    for (std::size_t i = 0; i < kLanes; i += 4) {
      __m256i missing = _mm256_setzero_si256();
      for (std::size_t w = 0; w < words; ++w) {
        const __m256i lane = load(block[w], i);
        const __m256i word = all(pattern[w]);
        missing |= kInclusion == Inclusion::pattern_in_lane ? word & ~lane : lane & ~word;
      }
      lanes |= signs(_mm256_cmpeq_epi64(missing, _mm256_setzero_si256())) << i;
    }
    return lanes;
  }

  [[OPTFACE_PATTERNS_AVX2]] static PatternWord gather_bits(PatternWord word, PatternWord kept) {
    return _pext_u64(word, kept);
  }

 private:
  [[OPTFACE_PATTERNS_AVX2]] static __m256i load(const LaneWords& words, std::size_t first) {
    return _mm256_load_si256(reinterpret_cast<const __m256i*>(&words.lane[first]));
  }
  [[OPTFACE_PATTERNS_AVX2]] static __m256i all(PatternWord word) {
    return _mm256_set1_epi64x(static_cast<long long>(word));
  }
  [[OPTFACE_PATTERNS_AVX2]] static LaneSet signs(__m256i x) {
    return _mm256_movemask_pd(_mm256_castsi256_pd(x));
  }
  // Looks up each half byte in a table, and sums over the bytes of each word.
  [[OPTFACE_PATTERNS_AVX2]] static __m256i popcounts(__m256i x) {
    const __m256i table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i half = _mm256_set1_epi8(0x0f);
    const __m256i low = _mm256_shuffle_epi8(table, x & half);
    const __m256i high = _mm256_shuffle_epi8(table, _mm256_srli_epi64(x, 4) & half);
    return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
  }
};

struct Avx512Kernels : Avx2Kernels {
  template <class Words>
  [[OPTFACE_PATTERNS_AVX512]] static LaneSet sharing(const LaneWords* block,
                                                     const PatternWord* pattern, Words words,
                                                     int least) {
    __m512i low = _mm512_setzero_si512();
    __m512i high = low;
    for (std::size_t w = 0; w < words; ++w) {
      const __m512i word = _mm512_set1_epi64(static_cast<long long>(pattern[w]));
      low += _mm512_popcnt_epi64(_mm512_load_si512(&block[w].lane[0]) & word);
      high += _mm512_popcnt_epi64(_mm512_load_si512(&block[w].lane[8]) & word);
    }
    const __m512i bound = _mm512_set1_epi64(least);
    return _mm512_kunpackb(_mm512_cmpge_epi64_mask(high, bound),
                           _mm512_cmpge_epi64_mask(low, bound));
  }

  template <Inclusion kInclusion, class Words>
  [[OPTFACE_PATTERNS_AVX512]] static LaneSet including(const LaneWords* block,
                                                       const PatternWord* pattern, Words words) {
    __m512i low = _mm512_setzero_si512();
    __m512i high = low;
    for (std::size_t w = 0; w < words; ++w) {
      const __m512i word = _mm512_set1_epi64(static_cast<long long>(pattern[w]));
      const __m512i first = _mm512_load_si512(&block[w].lane[0]);
      const __m512i second = _mm512_load_si512(&block[w].lane[8]);
      low |= kInclusion == Inclusion::pattern_in_lane ? word & ~first : first & ~word;
      high |= kInclusion == Inclusion::pattern_in_lane ? word & ~second : second & ~word;
    }
    return _mm512_kunpackb(_mm512_testn_epi64_mask(high, high), _mm512_testn_epi64_mask(low, low));
  }

  [[OPTFACE_PATTERNS_AVX512]] static std::uint32_t* copy_labels(const LaneLabels& labels,
                                                                LaneSet lanes, std::uint32_t* out) {
    const __m512i all = _mm512_load_si512(labels.lane.data());
    _mm512_storeu_si512(out, _mm512_mask_compress_epi32(all, static_cast<__mmask16>(lanes), all));
    return out + std::popcount(lanes);
  }
};

template <class Function, class Words>
[[OPTFACE_PATTERNS_AVX2, OPTFACE_FLATTEN]] void run_with_avx2(Function& function, Words words) {
  function(Avx2Kernels(), words);
}

template <class Function, class Words>
[[OPTFACE_PATTERNS_AVX512, OPTFACE_FLATTEN]] void run_with_avx512(Function& function, Words words) {
  function(Avx512Kernels(), words);
}

#endif

template <class Function>
void with_kernels([[maybe_unused]] InstructionSet instructions, std::size_t words,
                  Function function) {
#if defined(__x86_64__)
  constexpr std::integral_constant<std::size_t, 1> kOne;
  constexpr std::integral_constant<std::size_t, 2> kTwo;
  if (instructions == InstructionSet::avx512 && __builtin_cpu_supports("avx512vpopcntdq")) {
    if (words == 1) return run_with_avx512(function, kOne);
    return words == 2 ? run_with_avx512(function, kTwo) : run_with_avx512(function, words);
  }
  if (instructions != InstructionSet::portable && __builtin_cpu_supports("bmi2")) {
    return words == 1 ? run_with_avx2(function, kOne) : run_with_avx2(function, words);
  }
#endif
  function(PortableKernels(), words);
}

// Writes the bits of `pattern` that `kept` selects, moved together, to as many words at `out` as
// they need, and at least one. `out` may be `pattern`.
template <class Kernels, class Words>
void gather_pattern(const PatternWord* pattern, const PatternWord* kept, Words words,
                    PatternWord* out) {
  PatternWord word = 0;
  std::size_t filled = 0;
  for (std::size_t w = 0; w < words; ++w) {
    if (kept[w] == 0) continue;
    const PatternWord gathered = Kernels::gather_bits(pattern[w], kept[w]);
    const std::size_t room = kPatternWordBits - filled;
    if (room > 0) word |= gathered << filled;
    filled += std::popcount(kept[w]);
    if (filled <= kPatternWordBits) continue;
    *out++ = std::exchange(word, gathered >> room);
    filled -= kPatternWordBits;
  }
  *out = word;
}

}  // namespace optface
