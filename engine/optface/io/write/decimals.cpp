#include "optface/io/write/decimals.hpp"

namespace optface {

Rational power_of_ten(long exponent) {
  Integer power = 10;
  fmpz_pow_ui(power.raw(), power.raw(), std::abs(exponent));
  return exponent < 0 ? Rational(1, power) : Rational(power);
}

FixedDecimals::FixedDecimals(int places)
    : places_(places), scale_(power_of_ten(places).numerator()) {}

std::string FixedDecimals::operator()(const Rational& value) const {
  const Integer& denominator = value.denominator();
  Integer units = abs(value.numerator()) * scale_;
  Integer rest;
  fmpz_fdiv_qr(units.raw(), rest.raw(), units.raw(), denominator.raw());
  const auto half = rest + rest <=> denominator;
  if (std::is_gt(half) || (std::is_eq(half) && fmpz_is_odd(units.raw()) != 0)) units += 1;

  std::string text = units.to_string();
  if (text.size() <= places_) text.insert(0, places_ + 1 - text.size(), '0');
  if (places_ > 0) text.insert(text.size() - places_, 1, '.');
  if (value.sign() < 0 && !units.is_zero()) text.insert(0, 1, '-');
  return text;
}

}  // namespace optface
