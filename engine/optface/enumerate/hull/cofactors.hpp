// The plane through n - 1 vectors of length n: the vector h with h . x = det(v_1, ..., v_{n-1}, x).
//
// Laplace's expansion gives the minors of the first k vectors from those of the first k - 1, with
// n 2^(n-1) products in all and no division. So it works in doubles, with an error bound that needs
// no pivoting, and modulo 2^64k, where it is exact if Hadamard's bound on the result fits.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "optface/exact/integer.hpp"

namespace optface {

class Cofactors {
 public:
  // Elimination is faster for longer vectors.
  static constexpr std::size_t kMostLength = 10;

  // Requires 1 <= length <= kMostLength.
  explicit Cofactors(std::size_t length);

  std::size_t products() const { return products_.size(); }

  void approximate(std::span<const double* const> vectors, std::span<double> plane);
  void exact(std::span<const Integer* const> vectors, IntegerSpan plane);

 private:
  // One term of a minor. A minor's index has a bit for each of its columns.
  struct Product {
    std::uint16_t factor;  // a column, plus the length if the term is subtracted
    std::uint16_t minor;
  };

  template <class Number, class Factor, class Entry>
  void expand(std::span<const Entry* const> vectors, Number* minors) const;
  template <std::size_t kLimbs>
  void exact_in_limbs(std::span<const Integer* const> vectors, IntegerSpan plane) const;
  std::size_t minor_without(std::size_t j) const { return (1U << length_) - 1 - (1U << j); }
  bool is_negated(std::size_t j) const { return (length_ - j) % 2 == 0; }

  std::size_t length_;
  int hadamard_bits_;
  std::vector<std::vector<std::uint16_t>> minors_by_order_;
  std::vector<Product> products_;  // in that order
  std::vector<double> approximate_minors_;
  std::vector<Integer> long_minors_;
};

}  // namespace optface
