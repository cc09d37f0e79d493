// The dense vectors that the simplex method carries from pivot to pivot, as fractions that need
// not be in lowest terms.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/linear_algebra/scaled_vector.hpp"

namespace optface {

// With one denominator for all entries, an update is a pass over the whole vector in the word
// kernels, which suits a dense table. With one for each, it touches only the entries that change.
// That suits a sparse table, and staircase models need it: their values are short, but the least
// common denominator has the factors of every period.
enum class Denominators { common, separate };

class RunningVector {
 public:
  explicit RunningVector(std::size_t size = 0, Denominators kind = Denominators::common)
      : entries_(size + 1), denominators_(kind == Denominators::separate ? size : 0, 1) {
    entries_[0] = 1;
  }

  // The numerator, and the denominator, which is positive.
  const Integer& operator[](std::size_t i) const { return entries_[i + 1]; }
  Integer& operator[](std::size_t i) { return entries_[i + 1]; }
  const Integer& denominator(std::size_t i) const {
    return denominators_.empty() ? entries_[0] : denominators_[i];
  }

  // Adds the multiple of `terms` that lowers the numerator of entry i by `drop`. `rate` is the term
  // of that entry.
  void lower_by(std::size_t i, const Integer& drop, const Integer& rate, const IntegerTerms& terms);
  void add(const ScaledVector& vector);
  // Requires separate denominators.
  void add(const SparseVector& vector);

  Rational dot(const IntegerTerms& form) const;

 private:
  // Terms whose entries have one denominator.
  struct Group {
    Integer denominator;
    std::vector<const IntegerTerm*> terms;
  };

  std::vector<Group> group_by_denominator(const IntegerTerms& terms) const;
  void add_to_numerators(const Integer& p, const Integer& q, const IntegerTerms& terms);
  void add_separately(const Integer& p, const Integer& q, const IntegerTerms& terms);
  void add_to_groups(const Integer& p, const Integer& q, std::span<const Group> groups,
                     Integer common);
  Integer reduce(std::span<const Group> groups, Integer denominator);

  std::vector<Integer> entries_;       // the common denominator, then the numerators
  std::vector<Integer> denominators_;  // empty if there is a common one
  std::vector<Integer> scratch_;
};

}  // namespace optface
