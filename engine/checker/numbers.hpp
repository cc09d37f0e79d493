// The checker's vectors, on GMP integers, and how it says no.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace optface::checker {

struct Term {
  std::size_t index;
  mpz_class value;
};

using Sparse = std::vector<Term>;  // nonzero terms by increasing index
using Dense = std::vector<mpz_class>;
using Indices = std::vector<std::uint32_t>;  // increasing, unless said otherwise

// A claim that is false, unproved or malformed.
class Rejected : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline constexpr const char* kOverBudget =
    "the certificate is too large for the memory limit (--memory-limit raises it)";

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Rejected(otherwise);
}

inline void dot(mpz_class& sum, const Sparse& form, const Dense& x) {
  sum = 0;
  for (const Term& term : form) {
    const mpz_class& factor = x[term.index];
    if (factor != 0) mpz_addmul(sum.get_mpz_t(), term.value.get_mpz_t(), factor.get_mpz_t());
  }
}

inline mpz_class dot(const Sparse& form, const Dense& x) {
  mpz_class sum;
  dot(sum, form, x);
  return sum;
}

inline Dense to_dense(const Sparse& terms, std::size_t width) {
  Dense x(width);
  for (const Term& term : terms) x[term.index] = term.value;
  return x;
}

// Sets the flag of each index at which one of the vectors is not zero.
inline void mark_support(const std::vector<Sparse>& vectors, std::vector<bool>& flags) {
  for (const Sparse& vector : vectors) {
    for (const Term& term : vector) flags[term.index] = true;
  }
}

inline mpq_class ratio(const mpz_class& numerator, const mpz_class& denominator) {
  return mpq_class(numerator) / denominator;
}

}  // namespace optface::checker
