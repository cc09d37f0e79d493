// One long decimal, and the simple fraction that it may be a rounding of.
//
// Fractions with denominators up to q lie about 1/q^2 apart. So a number that is drawn at random
// comes within e of one with a chance of about e q^2, where e is at least a unit of its last digit.
// All candidates with a small chance are convergents of the number's continued fraction.
//
// A snapped certificate is checked by snapping again, so what is found here must be the same on
// every machine and in every version. Floating point only multiplies, divides and compares.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstdint>
#include <optional>

#include "optface/model/description_rows.hpp"

namespace optface {

// The magnitude digits / 10^places of a number that has at least 9 significant digits, some of them
// after the point. Of more than 18, the rest are cut off.
struct LongDecimal {
  std::uint64_t digits;
  long places;

  int length() const;
  auto operator<=>(const LongDecimal&) const = default;
};

// Empty for any other number. An integer over a power of two is taken to be exact.
std::optional<LongDecimal> long_decimal(ShortFraction x);
std::optional<LongDecimal> long_decimal(const mpq_class& x);

// The magnitude numerator / denominator * 10^exponent.
struct NearFraction {
  std::uint64_t numerator;
  std::uint64_t denominator;
  long exponent;
  double chance;

  mpq_class value() const;
};

constexpr double kLargestChance = 1e-3;

// Of the fractions that agree with x but for its last two digits, or to 11 digits, the one that is
// least likely to do so by chance. Empty if that chance is above kLargestChance, or if it is x.
std::optional<NearFraction> near_fraction(LongDecimal x);

}  // namespace optface
