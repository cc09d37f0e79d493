#include "optface/io/plot/scale.hpp"

#include <algorithm>
#include <cmath>

#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

constexpr std::size_t kShortNumber = 7;
constexpr int kMostDigits = 15;

// Requires value != 0.
double log10_of(const Rational& value) {
  const long shift = magnitude(value);
  return std::log10(to_double(abs(value) * power_of_two(-shift))) + shift * std::log10(2.0);
}

// The greatest e with 10^e <= |value|. Requires value != 0.
long decade_of(const Rational& value) {
  const long nearest = std::lround(log10_of(value));
  return abs(value) < power_of_ten(nearest) ? nearest - 1 : nearest;
}

// "-1.5e-07" as "−1.5e−7".
std::string typeset(const std::string& number) {
  std::string result;
  for (const char c : number) {
    const bool pads = c == '0' && (result.ends_with('e') || result.ends_with("e−"));
    if (c != '+' && !pads) result += c == '-' ? "−" : std::string(1, c);
  }
  return result;
}

bool has_at_most_digits(const Rational& value, int digits) {
  return value.is_zero() || (value * power_of_ten(digits - 1 - decade_of(value))).is_integer();
}

bool is_short_fraction(const Rational& value) {
  return value.numerator().is_word() && value.denominator().is_word() &&
         abs(value).to_string().size() <= kShortNumber;
}

std::string decimal_label(const Rational& value, int digits) {
  // Whole digits are kept while they are shorter than an exponent.
  const long whole = value.is_zero() ? 1 : decade_of(value) + 1;
  if (whole > digits && whole <= static_cast<long>(kShortNumber)) digits = static_cast<int>(whole);
  return typeset(rounded_decimal(value, digits));
}

// The least of 1, 2 and 5 times a power of ten that is at least `length`.
Rational round_step(const Rational& length) {
  const Rational power = power_of_ten(decade_of(length));
  for (const int factor : {1, 2, 5}) {
    if (factor * power >= length) return factor * power;
  }
  return 10 * power;
}

}  // namespace

bool is_short(const Rational& value) {
  return has_at_most_digits(value, kShortNumber - 1) || is_short_fraction(value);
}

std::string number_label(const Rational& value, int digits) {
  if (has_at_most_digits(value, kShortNumber - 1)) return decimal_label(value, kShortNumber - 1);
  return is_short_fraction(value) ? typeset(value.to_string()) : decimal_label(value, digits);
}

int digits_to_distinguish(const Rational& a, const Rational& b) {
  if (a == b) return 4;
  const long lost = decade_of(std::max(abs(a), abs(b))) - decade_of(a - b);
  return lost + 2 > kMostDigits ? 4 : static_cast<int>(std::max(lost + 2, 4L));
}

std::string number_in_full(const Rational& value) {
  constexpr int kMostBits = 400;
  const bool fits = value.numerator().bits() + value.denominator().bits() <= kMostBits;
  return fits ? value.to_string() : "about " + rounded_decimal(value, kMostDigits);
}

Scale Scale::linear(const Rational& low, const Rational& high, int ticks) {
  Scale scale(low, high);
  const Rational step = round_step((high - low) / ticks);
  const Rational first = -floor(-low / step) * step;
  Rational origin;
  if (abs(first) > 10'000 * step) {
    const Rational unit = power_of_ten(decade_of(step) + 2);
    origin = floor(high / unit) * unit;
    scale.remark_ =
        has_at_most_digits(origin, kMostDigits) ? "ticks count from " : "ticks count from about ";
    scale.remark_ += decimal_label(origin, kMostDigits);
  }
  for (Rational value = first; value <= high; value += step) {
    scale.ticks_.push_back({scale.position(value), number_label(value - origin), value.is_zero()});
  }
  return scale;
}

Scale Scale::logarithmic(const Rational& low, const Rational& high, const Rational& smallest,
                         int ticks) {
  Scale scale(std::min(low, Rational()), std::max(high, Rational()));
  const long least = decade_of(smallest);
  scale.threshold_ = power_of_ten(least);
  scale.remark_ = "logarithmic beyond ±" + number_label(scale.threshold_);
  const double span = scale.decades(scale.high_) - scale.decades(scale.low_);
  const auto stride = static_cast<long>(std::ceil(span / ticks));
  scale.ticks_.push_back({scale.position(0), "0", true});
  for (const Rational& end : {scale.low_, scale.high_}) {
    if (end.is_zero()) continue;
    for (long e = decade_of(end); e >= least + stride - 1; --e) {
      if (e % stride != 0) continue;
      const Rational value = end.sign() * power_of_ten(e);
      const std::string label =
          std::abs(e) < 4 ? number_label(value) : typeset(rounded_decimal(value, 1));
      scale.ticks_.push_back({scale.position(value), label, false});
    }
  }
  return scale;
}

double Scale::decades(const Rational& value) const {
  const Rational ratio = value / threshold_;
  return abs(ratio) <= 1 ? to_double(ratio) : value.sign() * (1 + log10_of(ratio));
}

double Scale::position(const Rational& value) const {
  if (threshold_.is_zero()) return to_double((value - low_) / (high_ - low_));
  return (decades(value) - decades(low_)) / (decades(high_) - decades(low_));
}

}  // namespace optface
