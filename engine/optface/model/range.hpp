// The values between two exact ends.
#pragma once

#include <optional>

#include "optface/exact/rational.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

// A missing end is infinite.
struct Range {
  std::optional<Rational> lower;
  std::optional<Rational> upper;

  std::optional<Rational>& end(bool is_upper) { return is_upper ? upper : lower; }
  const std::optional<Rational>& end(bool is_upper) const { return is_upper ? upper : lower; }
  bool is_free() const { return !lower && !upper; }
  bool is_fixed() const { return lower && upper && *lower == *upper; }
  bool contains_zero() const {
    return (!lower || lower->sign() <= 0) && (!upper || upper->sign() >= 0);
  }

  void intersect(const Range& other) {
    if (other.lower && (!lower || *other.lower > *lower)) lower = other.lower;
    if (other.upper && (!upper || *other.upper < *upper)) upper = other.upper;
  }
  Range& operator+=(const Rational& shift) {
    if (lower) *lower += shift;
    if (upper) *upper += shift;
    return *this;
  }
  // Requires a nonzero factor.
  Range& operator*=(const Rational& factor) {
    if (lower) *lower *= factor;
    if (upper) *upper *= factor;
    if (factor.sign() < 0) lower.swap(upper);
    return *this;
  }
  bool operator==(const Range&) const = default;
};

// The same bounds in FLINT's numbers and in GMP's.
inline Range to_range(const Interval& interval) {
  Range range;
  if (interval.lower) range.lower.emplace(*interval.lower);
  if (interval.upper) range.upper.emplace(*interval.upper);
  return range;
}

inline Interval to_interval(const Range& range) {
  Interval interval;
  if (range.lower) interval.lower = range.lower->to_mpq();
  if (range.upper) interval.upper = range.upper->to_mpq();
  return interval;
}

}  // namespace optface
