#include "optface/linear_algebra/scaled_vector.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "optface/exact/vector.hpp"

namespace optface {
namespace {

// The gcd of the denominator with each numerator. Euclid's work grows with the part that is *not*
// common, and neighbours mostly share that part. So it is removed once for a whole range, by the
// gcd with the product of its numerators, which costs one modular multiplication for each.
class GcdTree {
 public:
  GcdTree(ScaledVector& vector, const Control& control)
      : vector_(vector), control_(control), products_(vector.terms.size()) {
    multiply(0, products_.size());
  }

  void reduce_into(SparseVector& result) {
    descend(0, products_.size(), vector_.denominator, result);
  }

 private:
  // A range of two or more keeps its product at its middle.
  const Integer& product(std::size_t first, std::size_t last) const {
    return last - first == 1 ? vector_.terms[first].value : products_[(first + last) / 2];
  }

  void multiply(std::size_t first, std::size_t last) {
    if (last - first == 1) return;
    const std::size_t middle = (first + last) / 2;
    multiply(first, middle);
    multiply(middle, last);
    control_.check();
    const Integer whole = product(first, middle) * product(middle, last);
    fmpz_mod(products_[middle].raw(), whole.raw(), vector_.denominator.raw());
  }

  void descend(std::size_t first, std::size_t last, const Integer& above, SparseVector& result) {
    control_.check();
    const Integer common = gcd(above, product(first, last));
    if (last - first > 1) {
      descend(first, (first + last) / 2, common, result);
      descend((first + last) / 2, last, common, result);
      return;
    }
    fmpq* const entry = result.emplace_back(Term{vector_.terms[first].index, {}}).value.raw();
    fmpz_divexact(fmpq_numref(entry), vector_.terms[first].value.raw(), common.raw());
    fmpz_divexact(fmpq_denref(entry), vector_.denominator.raw(), common.raw());
  }

  ScaledVector& vector_;
  const Control& control_;
  std::vector<Integer> products_;
};

}  // namespace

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
    result.terms.push_back({index, scaled(value, result.denominator)});
  }
  return result;
}

void remove_common_factor(ScaledVector& vector) {
  if (vector.denominator.is_one()) return;
  std::vector<Integer> entries;
  entries.reserve(vector.terms.size() + 1);
  entries.push_back(std::move(vector.denominator));
  for (IntegerTerm& term : vector.terms) entries.push_back(std::move(term.value));
  make_primitive(entries);
  auto next = entries.begin();
  vector.denominator = std::move(*next++);
  for (IntegerTerm& term : vector.terms) term.value = std::move(*next++);
}

SparseVector in_lowest_terms(ScaledVector vector, const Control& control) {
  SparseVector result;
  result.reserve(vector.terms.size());
  if (vector.denominator.bits() < 512 || vector.terms.size() < 4) {
    for (auto& [index, value] : vector.terms) {
      result.push_back({index, Rational(std::move(value), vector.denominator)});
    }
  } else {
    GcdTree(vector, control).reduce_into(result);
  }
  std::ranges::sort(result, {}, &Term::index);
  return result;
}

SparseVector lowest_terms_of(SolvedVector vector, const Control& control) {
  if (auto* reduced = std::get_if<SparseVector>(&vector)) return std::move(*reduced);
  return in_lowest_terms(std::get<ScaledVector>(std::move(vector)), control);
}

// The bits after the leading one stand in for the logarithm's fraction.
double estimate_quotient(const Integer& a, const Integer& b) {
  slong above = 0;
  slong below = 0;
  const double mantissa = fmpz_get_d_2exp(&above, a.raw()) / fmpz_get_d_2exp(&below, b.raw());
  return std::ldexp(mantissa, static_cast<int>(std::clamp<slong>(above - below, -999, 999)));
}

int log_size(const Integer& x) {
  int shift = 0;
  std::uint64_t top = 0;
  if (x.is_word()) {
    top = std::abs(x.word());
  } else {
    const std::span<const mp_limb_t> limbs = x.big_limbs();
    const int unused = std::countl_zero(limbs.back());
    shift = x.bits() - 64;
    top = limbs.back() << unused;
    if (unused != 0 && limbs.size() > 1) top |= limbs[limbs.size() - 2] >> (64 - unused);
  }
  const int zeros = std::countl_zero(top);
  static_assert(kLogUnit == 16);
  return (shift + 63 - zeros) * kLogUnit + static_cast<int>((top << zeros >> 59) & 15);
}

}  // namespace optface
