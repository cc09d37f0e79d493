#include "optface/enumerate/integer_rows.hpp"

#include <numeric>
#include <vector>

namespace optface {
namespace {

// Fails if a number or the common denominator is long.
bool write_short_row(const DescriptionRows& rows, std::size_t i, IntegerSpan out) {
  std::int64_t common = 1;
  for (std::size_t j = 0; j < out.size(); ++j) {
    const std::optional<ShortFraction> x = rows.short_number(i, j);
    if (!x) return false;
    const std::int64_t q = x->denominator;
    if (q == 1 || q == common || common % q == 0) continue;
    if (__builtin_mul_overflow(common / std::gcd(common, q % common), q, &common)) return false;
  }
  for (std::size_t j = 0; j < out.size(); ++j) {
    const auto [p, q] = *rows.short_number(i, j);
    out[j] = 0;
    out[j].add_product(p, q == common ? 1 : common / q);
  }
  return true;
}

}  // namespace

Rational rational_at(const DescriptionRows& rows, std::size_t i, std::size_t j) {
  const std::optional<ShortFraction> x = rows.short_number(i, j);
  if (!x) return Rational(rows.number(i, j));
  return x->denominator == 1 ? Rational(x->numerator) : Rational(x->numerator, x->denominator);
}

void write_integer_row(const DescriptionRows& rows, std::size_t i, IntegerSpan out) {
  if (write_short_row(rows, i, out)) return;
  std::vector<Rational> numbers(out.size());
  for (std::size_t j = 0; j < out.size(); ++j) numbers[j] = rational_at(rows, i, j);
  clear_denominators(numbers, out);
}

}  // namespace optface
