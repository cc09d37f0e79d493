// Rational vectors as integers over one positive denominator.
//
// The entries of a solution of B x = b all have denominators that divide det B, so one denominator
// is little longer than any of theirs, and sums and comparisons then need no gcd.
#pragma once

#include <cstddef>
#include <span>
#include <variant>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct IntegerTerm {
  std::size_t index;
  Integer value;
};

// Nonzero terms with distinct indices, in any order.
using IntegerTerms = std::vector<IntegerTerm>;

// Not necessarily in lowest terms.
struct ScaledVector {
  IntegerTerms terms;
  Integer denominator = 1;

  static ScaledVector unit(std::size_t index) { return {{{index, 1}}, 1}; }
};

ScaledVector over_one_denominator(const SparseVector& vector);
// Divides by what the denominator shares with all numerators.
void remove_common_factor(ScaledVector& vector);
SparseVector in_lowest_terms(ScaledVector vector, const Control& control = {});

// A vector in whichever form it was found: over one denominator, or already in lowest terms.
using SolvedVector = std::variant<ScaledVector, SparseVector>;
SparseVector lowest_terms_of(SolvedVector vector, const Control& control);

// Makes `multiple` the least common multiple of itself and `factor`. Both are positive.
void include_factor(Integer& multiple, const Integer& factor);

// The indices that a caller wants: all of them, or those marked in a vector that outlives this.
class Selection {
 public:
  Selection() = default;
  Selection(const std::vector<bool>& marks) : marks_(&marks) {}
  bool is_everything() const { return marks_ == nullptr; }
  bool contains(std::size_t index) const { return is_everything() || (*marks_)[index]; }

 private:
  const std::vector<bool>* marks_ = nullptr;
};

// a / b to within 2^-50 of itself, if that is between 2^-998 and 2^998 in size. Anything smaller
// stays below 2^-997, and anything larger above 2^997. It costs no gcd.
double estimate_quotient(const Integer& a, const Integer& b);
inline double estimate_of(const Rational& x) {
  return estimate_quotient(x.numerator(), x.denominator());
}

// The sum of rate * value_at(index) over the form. The rates' denominators cost one gcd in all.
template <class ValueAt>
Rational evaluate_form(const SparseVector& form, ValueAt value_at) {
  const ScaledVector rates = over_one_denominator(form);
  Rational sum;
  for (const auto& [index, rate] : rates.terms) sum.add_product(rate, value_at(index));
  return sum / rates.denominator;
}

// kLogUnit * log2 |x|, rounded down by less than kLogError. Requires x != 0.
inline constexpr int kLogUnit = 16;
inline constexpr int kLogError = 3;
int log_size(const Integer& x);

}  // namespace optface
