// The residual of p-adic lifting: r becomes (r - B z) / p for one digit vector z after another.
//
// Each integer is held as low + p * high, with `low` in a machine word or two. On real models
// nearly every `high` is zero, so a step is one multiplication for each entry of B.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "optface/linear_algebra/index_set.hpp"
#include "optface/linear_algebra/modular_lu.hpp"
#include "optface/linear_algebra/scaled_vector.hpp"

namespace optface {

class Residual {
 public:
  explicit Residual(std::size_t size);

  // Empties the matrix B.
  void reset(const PrimeField& field);
  void set_column(std::uint32_t position, const IntegerTerms& column);

  // Requires a zero residual. Sets it to factor * r, for a positive factor.
  void load(const IntegerTerms& r, const Integer& factor = 1);
  // Returns the residual, and leaves it zero. Requires !is_loading().
  IntegerTerms take();
  void clear();
  // A long factor is multiplied in over as many steps as it has digits.
  bool is_loading() const { return !factor_digits_.empty(); }
  bool is_zero() const { return active_.members().empty() && !is_loading(); }

  // One step is these two calls, where z solves B z = r, or B' z = r, modulo p.
  void get_residues(ResidueTerms& r);
  void subtract_and_divide(Orientation orientation, const ResidueTerms& z);

 private:
  struct WordTerm {
    std::uint32_t index;
    std::int64_t value;
  };
  struct Line {
    std::vector<WordTerm> low;
    IntegerTerms high;
  };

  std::int64_t split(Integer& value) const;
  void subtract_sparse(Orientation orientation, const ResidueTerms& z);
  void subtract_dense(Orientation orientation, const ResidueTerms& z);

  PrimeField field_;
  std::array<std::vector<Line>, 2> lines_;  // by orientation: B's columns, B's rows
  std::size_t long_entries_ = 0;            // at least as many as have a high part

  std::vector<Uint128> low_;  // signed, and exact between steps
  std::vector<Integer> high_;
  IndexSet active_;                          // holds each entry that is not zero
  IndexSet long_;                            // holds each `high` that is not zero
  std::vector<WordTerm> pending_;            // still to be added, times the factor
  std::vector<std::int64_t> factor_digits_;  // most significant first
  std::vector<std::int64_t> dense_digits_;   // zero between steps
};

}  // namespace optface
