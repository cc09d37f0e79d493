// The checker's vectors, on GMP integers, and how it rejects a claim.
#pragma once

#include <fmt/format.h>
#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "optface/model/cone.hpp"

namespace optface::checker {

using cones::Cone;
using cones::cone_of;
using cones::Dense;
using cones::dot;
using cones::feasible_cone;
using cones::RationalForm;
using cones::RowSet;
using cones::Sparse;
using cones::Term;
using cones::to_dense;
using cones::to_integers;
using cones::whole_space;

using Indices = std::vector<std::uint32_t>;  // increasing, unless said otherwise

// A claim that is false, unproved or malformed.
class Rejected : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline constexpr const char* kOverBudget =
    "the certificate is too large for the memory limit (--memory-limit raises it)";

template <class... Args>
[[noreturn]] void reject(fmt::format_string<const Args&...> cause, const Args&... args) {
  throw Rejected(fmt::format(cause, args...));
}

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Rejected(otherwise);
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
