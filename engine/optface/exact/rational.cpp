#include "optface/exact/rational.hpp"

#include <ostream>

namespace optface {

Rational::Rational(Integer numerator, Integer denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  if (!denominator_.is_one()) fmpq_canonicalise(raw());
}

std::string Rational::to_string() const {
  if (is_integer()) return numerator_.to_string();
  return numerator_.to_string() + '/' + denominator_.to_string();
}

std::ostream& operator<<(std::ostream& out, const Rational& value) {
  return out << value.to_string();
}

Integer floor(const Rational& value) {
  Integer result;
  fmpz_fdiv_q(result.raw(), value.numerator().raw(), value.denominator().raw());
  return result;
}

Rational power_of_ten(long exponent) {
  Integer power = 10;
  fmpz_pow_ui(power.raw(), power.raw(), std::abs(exponent));
  return exponent < 0 ? Rational(1, power) : Rational(power);
}

Rational power_of_two(long exponent) {
  Integer power = 1;
  fmpz_mul_2exp(power.raw(), power.raw(), static_cast<ulong>(exponent < 0 ? -exponent : exponent));
  return exponent < 0 ? Rational(1, std::move(power)) : Rational(std::move(power));
}

Integer clear_denominators(std::span<const Rational> values, IntegerSpan integers) {
  Integer common = 1;
  for (const Rational& value : values) {
    if (!value.is_integer()) common = lcm(common, value.denominator());
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    integers[i] = values[i].is_zero() ? Integer() : scaled(values[i], common);
  }
  return common;
}

}  // namespace optface
