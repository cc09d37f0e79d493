#include "optface/io/read/number.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <optface/optface.hpp>

#include "optface/io/read/words.hpp"

namespace optface::v1 {
namespace {

// In scientific notation, since the fixed one spells a large value out to its last binary digit.
template <class Float>
std::string shortest_decimal(Float value) {
  if (std::isnan(value)) throw std::invalid_argument("NaN is not a number");
  std::array<char, 64> text{};
  return {text.begin(),
          std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr};
}

}  // namespace

Number::Number(float value) : Number(shortest_decimal(value)) {}

Number::Number(double value) : Number(shortest_decimal(value)) {}

Number::Number(long double value) : Number(shortest_decimal(value)) {}

Number::Number(std::string_view text) {
  const bool negative = text.starts_with('-');
  infinite_ =
      is_any_of(text.substr(negative || text.starts_with('+') ? 1 : 0), {"inf", "infinity"});
  if (infinite_) {
    value_ = negative ? -1 : 1;
  } else if (!parse_number(text, value_)) {
    throw std::invalid_argument(number_fault(text));
  }
}

Number::Number(mpq_class value) : value_(std::move(value)) {
  if (value_.get_den() == 0) throw std::invalid_argument("a denominator is zero");
  value_.canonicalize();
}

const mpq_class& Number::value() const {
  if (infinite_) throw std::invalid_argument("only a bound can be infinite");
  return value_;
}

}  // namespace optface::v1
