#include "optface/exact/rational.hpp"

#include <ostream>

namespace optface {

Rational::Rational(Integer numerator, Integer denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  fmpq_canonicalise(raw());
}

std::string Rational::to_string() const {
  if (is_integer()) return numerator_.to_string();
  return numerator_.to_string() + '/' + denominator_.to_string();
}

std::ostream& operator<<(std::ostream& out, const Rational& value) {
  return out << value.to_string();
}

Integer clear_denominators(std::span<const Rational> values, IntegerSpan scaled) {
  Integer common = 1;
  for (const Rational& value : values) {
    if (!value.is_integer()) common = lcm(common, value.denominator());
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    scaled[i] = values[i].numerator();
    if (!common.is_one() && !values[i].is_zero()) {
      scaled[i] *= exact_quotient(common, values[i].denominator());
    }
  }
  return common;
}

}  // namespace optface
