#include "optface/simplex/scaled_vector.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>

#include "optface/exact/vector.hpp"

namespace optface {

void include_factor(Integer& multiple, const Integer& factor) {
  if (factor.is_one() || multiple == factor) return;
  if (fmpz_divisible(multiple.raw(), factor.raw()) == 0) multiple = lcm(multiple, factor);
}

ScaledVector over_one_denominator(const SparseVector& vector) {
  ScaledVector result;
  for (const Term& term : vector) include_factor(result.denominator, term.value.denominator());
  result.terms.reserve(vector.size());
  for (const auto& [index, value] : vector) {
    if (value.is_zero()) continue;
    result.terms.push_back(
        {index, value.numerator() * exact_quotient(result.denominator, value.denominator())});
  }
  return result;
}

SparseVector in_lowest_terms(ScaledVector vector) {
  std::ranges::sort(vector.terms, {}, &IntegerTerm::index);
  SparseVector result;
  result.reserve(vector.terms.size());
  for (auto& [index, value] : vector.terms) {
    result.push_back({index, Rational(std::move(value), vector.denominator)});
  }
  return result;
}

void RunningVector::add_to_numerators(Integer p, Integer q, const IntegerTerms& terms) {
  if (p.is_zero() || terms.empty()) return;
  Integer common = gcd(p, q);
  if (q.sign() < 0) common.negate();
  p.divide_exactly(common);
  q.divide_exactly(common);
  if (!q.is_one()) {
    for (Integer& entry : entries_) {
      if (!entry.is_zero()) entry *= q;
    }
  }
  for (const auto& [index, value] : terms) (*this)[index].add_product(p, value);
  if (!q.is_one()) make_primitive(entries_);
}

// The bits after the leading one stand in for the logarithm's fraction.
int log_size(const Integer& x) {
  int shift = 0;
  std::uint64_t top = 0;
  if (x.is_word()) {
    top = std::abs(x.word());
  } else {
    shift = x.bits() - Integer::kWordBits;
    Integer head;
    fmpz_tdiv_q_2exp(head.raw(), x.raw(), shift);
    top = std::abs(head.word());
  }
  const int zeros = std::countl_zero(top);
  static_assert(kLogUnit == 16);
  return (shift + 63 - zeros) * kLogUnit + static_cast<int>((top << zeros >> 59) & 15);
}

}  // namespace optface
