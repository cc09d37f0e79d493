// What the simplex method needs of a basis: the table that gives the basic variables as linear
// forms in the nonbasic ones. It knows neither bounds nor costs. Variables are numbered as in
// Basis.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "optface/linear_algebra/scaled_vector.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/runtime/control.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

class PivotTable {
 public:
  virtual ~PivotTable() = default;

  // Moves to a basis with as many of the `wanted` variables as it can, and marks that basis.
  virtual std::vector<bool> choose_basis(const std::vector<bool>& wanted) = 0;
  // Requires a nonzero entry where their row and column meet.
  virtual void exchange(std::size_t leaving, std::size_t entering) = 0;
  // The entry of the last exchange, by which the determinant has grown. It only saves time.
  virtual void tell_pivot(const Integer& /*numerator*/, const Integer& /*denominator*/) {}

  // The basic variables, when the nonbasic ones have these values.
  virtual ScaledVector combine_columns(const IntegerTerms& values, Selection wanted) = 0;
  // This form in the basic variables, written in the nonbasic ones.
  virtual ScaledVector combine_rows(const IntegerTerms& form, Selection wanted) = 0;

  // One of those two, for a vector of many terms, whose denominators may have little in common.
  virtual SolvedVector combine_many(bool rows, const SparseVector& x) {
    const ScaledVector scaled = over_one_denominator(x);
    ScaledVector result = rows ? combine_rows(scaled.terms, {}) : combine_columns(scaled.terms, {});
    result.denominator *= scaled.denominator;
    return result;
  }

  // Marks at least the variables that occur in some combination of these rows, or columns.
  virtual std::vector<bool> reach(bool rows, const std::vector<std::size_t>& variables) = 0;
  // By variable, the exponent of a unit in which the entries are near 1. Empty if all are zero.
  virtual std::span<const int> log_units() { return {}; }
  // Of all solves so far, in about nanoseconds.
  virtual std::uint64_t work() const { return 0; }
};

// Holds every entry, in a condensed tableau.
std::unique_ptr<PivotTable> make_dense_table(const LinearProgram& program, Control& control);
std::unique_ptr<PivotTable> make_dense_table(Tableau tableau, Control& control);
// Holds the sparse matrix and a factorisation of the basis, and solves for what is asked.
std::unique_ptr<PivotTable> make_sparse_table(const LinearProgram& program, Control& control);

}  // namespace optface
