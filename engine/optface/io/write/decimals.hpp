// Fractions as decimals with a fixed number of places.
#pragma once

#include <string>

#include "optface/exact/rational.hpp"

namespace optface {

Rational power_of_ten(long exponent);

class FixedDecimals {
 public:
  explicit FixedDecimals(int places);

  // The nearest such decimal, and of two the one with an even last digit. Zero has no sign.
  std::string operator()(const Rational& value) const;

 private:
  std::size_t places_;
  Integer scale_;
};

}  // namespace optface
