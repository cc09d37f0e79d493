// The condensed (Tucker) tableau: each basic variable as a linear form in the nonbasic ones,
//
//   variable(r) = sum over columns c of  at(r, c) / scale(c) * variable(c).
//
// The constant 1 is a variable like any other, Var(0), and starts in column kConstant. The paper
// heads its columns -u, so its a_sv and h_v are the negatives of these coefficients.
//
// Invariant: scale(c) > 0, and scale(c) with the entries of c is a primitive integer vector. It
// is the solution in which variable(c) = scale(c) and the other nonbasic variables are zero. So
// no column is longer than in Bareiss's scheme, where every scale is the basis determinant, and
// an exchange leaves alone every column that is zero in the pivot row.
//
// Each column is one row of a FLINT matrix, so pivots and ratio tests read contiguous memory.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "optface/exact/matrix.hpp"
#include "optface/exact/sparse_vector.hpp"
#include "optface/exact/vector.hpp"
#include "optface/tableau/index.hpp"

namespace optface {

inline constexpr Col kConstant{0};

class Tableau {
 public:
  // All zeros. Column c holds Var(c), and row r holds Var(columns + r).
  Tableau(std::size_t rows, std::size_t columns);
  // Row r has the coefficients forms.row(r).
  explicit Tableau(const Matrix& forms);
  // Row r has the coefficients *forms[r].
  Tableau(std::span<const SparseVector* const> forms, std::size_t columns);

  void set_column(Col c, std::span<const Rational> coefficients);

  std::size_t row_count() const { return basic_.size(); }
  std::size_t column_count() const { return nonbasic_.size(); }
  std::size_t variable_count() const { return places_.size(); }
  IndexRange<Row> rows() const { return {0, row_count()}; }
  IndexRange<Col> columns() const { return {0, column_count()}; }
  // The columns other than kConstant.
  IndexRange<Col> directions() const { return {1, column_count()}; }

  const Integer& at(Row r, Col c) const { return columns_(c.index, r.index + 1); }
  const Integer& scale(Col c) const { return columns_(c.index, 0); }
  Rational coefficient(Row r, Col c) const { return {at(r, c), scale(c)}; }
  // The entries of c by row. The bound covers scale(c) too.
  BoundedView column(Col c) const { return {columns_.row(c.index).subspan(1), bits_[c.index]}; }

  Var variable(Row r) const { return basic_[r.index]; }
  Var variable(Col c) const { return nonbasic_[c.index]; }
  bool is_basic(Var v) const { return places_[v.index] >= column_count(); }
  // Requires a basic variable.
  Row row_of(Var v) const { return Row(places_[v.index] - column_count()); }
  // Requires a nonbasic variable.
  Col column_of(Var v) const { return Col(places_[v.index]); }

  // The value of any variable in the solution that column c stands for.
  const Integer& value(Var v, Col c) const;

  // The Jordan exchange: variable(r) and variable(c) change places. Requires at(r, c) != 0.
  void exchange(Row r, Col c);
  void swap_columns(Col a, Col b);

  // The table of these rows and columns alone, in this order, with its variables numbered anew.
  // Leaving out a column fixes its variable at zero.
  Tableau select(std::span<const Row> kept_rows, std::span<const Col> kept_columns) const;

  // The first rule of the invariant that does not hold, or null.
  const char* broken_invariant() const;

 private:
  BoundedView whole_column(Col c) const { return {columns_.row(c.index), bits_[c.index]}; }

  Matrix columns_;  // row c is scale(c), then the entries of column c
  std::vector<int> bits_;
  std::vector<Var> basic_;
  std::vector<Var> nonbasic_;
  std::vector<std::size_t> places_;  // by variable: its column, or column_count() + its row
};

}  // namespace optface
