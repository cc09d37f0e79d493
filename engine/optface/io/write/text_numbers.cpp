#include "optface/io/write/text_numbers.hpp"

#include <fmt/format.h>

#include "optface/io/write/text_layout.hpp"

namespace optface {

std::string TextNumbers::text(const Rational& value, std::size_t longest_bare_fraction) {
  constexpr int kLongestExact = 30;
  if (decimals_) return fixed_(value);
  if (value.numerator().bits() + value.denominator().bits() < 4 * kLongestExact) {
    std::string exact = value.to_string();
    if (exact.size() <= kLongestExact) {
      if (value.is_integer() || exact.size() - (value.sign() < 0) <= longest_bare_fraction) {
        return exact;
      }
      return fmt::format("{} ({})", exact, rounded_decimal(value, 6));
    }
  }
  rounded_ = true;
  return '~' + rounded_decimal(value);
}

std::string TextNumbers::operator()(const Rational& value) { return text(value, 7); }

std::string TextNumbers::with_decimal(const Rational& value) { return text(value, 0); }

std::string TextNumbers::with_sign(const Rational& value) {
  std::string result = (*this)(value);
  return value.sign() > 0 ? result.insert(result[0] == '~' ? 1 : 0, 1, '+') : result;
}

std::string TextNumbers::as_written(const Rational& value) {
  constexpr int kDigits = 17;  // those of any double
  constexpr int kPlaces = 30;
  const std::string decimal = rounded_decimal(value, kDigits);
  const bool is_exact = (value * power_of_ten(kPlaces)).is_integer() &&
                        abs(value) < power_of_ten(kDigits) &&
                        rounded_decimal(value, kDigits + kPlaces) == decimal;
  return is_exact && !decimals_ ? decimal : (*this)(value);
}

std::string TextNumbers::footnote() const {
  if (decimals_) {
    return fmt::format("Numbers are rounded to {}; --format json has every digit.\n",
                       counted(*decimals_, "decimal place"));
  }
  return rounded_ ? "A ~ marks a long fraction shown rounded; --format json has every digit.\n"
                  : "";
}

}  // namespace optface
