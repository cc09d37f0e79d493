// The sign of a dot product of long integers, from their leading limbs, where that is certain.
//
// Each number is cut to a double times a power of 2^64, so no length overflows. That errs by less
// than 2^-50 of the number, and each product and sum by at most 2^-52 of its result, in any
// rounding mode. So a sum of n terms errs by less than (n + 16) 2^-50 times the sum of their
// magnitudes, which also covers the terms that are dropped for being below 2^-190 of another.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "optface/exact/limbs.hpp"

namespace optface {

class LongSignFilter {
 public:
  void assign(IntegerView coefficients) {
    terms_.clear();
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      mp_limb_t spare = 0;
      const SignedLimbs a = limbs_of(coefficients[i], spare);
      if (!a.magnitude.empty()) terms_.push_back({i, leading(a), a.magnitude.size()});
    }
  }

  // entry(i) gives the SignedLimbs of the other vector. Returns none if the sign is not proved.
  template <class Entry>
  std::optional<int> sign(Entry entry) const {
    double sum = 0;
    double magnitudes = 0;
    std::size_t longest = 0;
    for (const Term& term : terms_) {
      const SignedLimbs x = entry(term.index);
      if (x.magnitude.empty()) continue;
      const std::size_t limbs = term.limbs + x.magnitude.size();
      if (limbs > longest) {
        sum *= weight(limbs - longest);
        magnitudes *= weight(limbs - longest);
        longest = limbs;
      }
      const double product = term.leading * leading(x) * weight(longest - limbs);
      sum += product;
      magnitudes += std::abs(product);
    }
    if (longest == 0) return 0;
    const double error = static_cast<double>(terms_.size() + 16) * 0x1p-50 * magnitudes;
    if (std::abs(sum) <= error) return std::nullopt;
    return sum > 0 ? 1 : -1;
  }

 private:
  struct Term {
    std::size_t index;
    double leading;
    std::size_t limbs;
  };

  // In units of the last limb, so between 1 and 2^64 in magnitude.
  static double leading(SignedLimbs x) {
    const std::size_t size = x.magnitude.size();
    const auto high = [](mp_limb_t limb) { return static_cast<double>(std::int64_t(limb >> 1)); };
    const mp_limb_t top = x.magnitude[size - 1];
    const mp_limb_t next = size > 1 ? x.magnitude[size - 2] : 0;
    const double value = 2 * high(top) + 0x1p-62 * high(top << 63 | next >> 1);
    return value * (1 - 2 * static_cast<int>(x.negative));
  }
  static double weight(std::size_t limbs_below) {
    static constexpr std::array<double, 6> kWeights{1, 0x1p-64, 0x1p-128, 0x1p-192, 0x1p-256, 0};
    return kWeights[std::min(limbs_below, kWeights.size() - 1)];
  }

  std::vector<Term> terms_;  // the nonzero coefficients
};

}  // namespace optface
