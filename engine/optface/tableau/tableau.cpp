#include "optface/tableau/tableau.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace optface {

Tableau::Tableau(std::size_t rows, std::size_t columns)
    : columns_(columns, rows + 1), bits_(columns, 1), places_(rows + columns) {
  std::iota(places_.begin(), places_.end(), 0);
  for (std::size_t c = 0; c < columns; ++c) {
    nonbasic_.emplace_back(c);
    columns_(c, 0) = 1;
  }
  for (std::size_t r = 0; r < rows; ++r) basic_.emplace_back(columns + r);
}

Tableau::Tableau(const Matrix& forms) : Tableau(forms.rows(), forms.columns()) {
  for (std::size_t c = 0; c < column_count(); ++c) {
    for (std::size_t r = 0; r < row_count(); ++r) columns_(c, r + 1) = forms(r, c);
    bits_[c] = max_bits(columns_.row(c));
  }
}

void Tableau::set_column(Col c, std::span<const Rational> coefficients) {
  assert(coefficients.size() == row_count());
  const IntegerSpan stored = columns_.row(c.index);
  stored[0] = clear_denominators(coefficients, stored.subspan(1));
  bits_[c.index] = max_bits(stored);
}

const Integer& Tableau::value(Var v, Col c) const {
  static const Integer zero;
  if (is_basic(v)) return at(row_of(v), c);
  return column_of(v) == c ? scale(c) : zero;
}

void Tableau::exchange(Row r, Col c) {
  assert(!at(r, c).is_zero());
  const std::size_t slot = r.index + 1;

  // The pivot column is the same solution as before, read as a multiple of variable(r).
  const IntegerSpan pivot_column = columns_.row(c.index);
  if (pivot_column[slot].sign() < 0) negate(pivot_column, bits_[c.index]);
  Integer pivot = std::move(pivot_column[slot]);
  pivot_column[slot] = std::move(pivot_column[0]);

  // Every other column takes the multiple of it that clears variable(r). The pivot column's
  // scale slot is zero meanwhile, since it adds nothing to another column's own variable.
  for (const Col j : columns()) {
    const IntegerSpan other = columns_.row(j.index);
    if (j == c || other[slot].is_zero()) continue;
    const Integer factor = -std::move(other[slot]);
    bits_[j.index] = combine(other, pivot, whole_column(j), factor, whole_column(c));
  }
  pivot_column[0] = std::move(pivot);

  std::swap(places_[variable(r).index], places_[variable(c).index]);
  std::swap(basic_[r.index], nonbasic_[c.index]);
}

void Tableau::swap_rows(Row a, Row b) {
  for (const Col c : columns()) {
    std::swap(columns_(c.index, a.index + 1), columns_(c.index, b.index + 1));
  }
  std::swap(places_[variable(a).index], places_[variable(b).index]);
  std::swap(basic_[a.index], basic_[b.index]);
}

void Tableau::swap_columns(Col a, Col b) {
  columns_.swap_rows(a.index, b.index);
  std::swap(bits_[a.index], bits_[b.index]);
  std::swap(places_[variable(a).index], places_[variable(b).index]);
  std::swap(nonbasic_[a.index], nonbasic_[b.index]);
}

Tableau Tableau::select(std::span<const Row> kept_rows, std::span<const Col> kept_columns) const {
  Tableau result(kept_rows.size(), kept_columns.size());
  for (std::size_t c = 0; c < kept_columns.size(); ++c) {
    const IntegerSpan stored = result.columns_.row(c);
    stored[0] = scale(kept_columns[c]);
    for (std::size_t r = 0; r < kept_rows.size(); ++r) {
      stored[r + 1] = at(kept_rows[r], kept_columns[c]);
    }
    result.bits_[c] = make_primitive(stored);
  }
  return result;
}

Tableau Tableau::with_copy_of(Var v) const {
  Tableau result(row_count() + 1, column_count());
  result.bits_ = bits_;
  for (const Col c : columns()) {
    const IntegerSpan stored = result.columns_.row(c.index);
    std::ranges::copy(columns_.row(c.index), stored.begin());
    stored.back() = value(v, c);
  }
  return result;
}

Matrix Tableau::numerators() const {
  Integer common = 1;
  for (const Col c : columns()) common = lcm(common, scale(c));
  Matrix result(row_count(), column_count());
  for (const Col c : columns()) {
    const Integer factor = exact_quotient(common, scale(c));
    for (const Row r : rows()) {
      Integer& entry = result(r.index, c.index);
      entry = at(r, c);
      if (!factor.is_one()) entry *= factor;
    }
  }
  return result;
}

Matrix Tableau::forms() const {
  Matrix result = numerators();
  for (const Row r : rows()) make_primitive(result.row(r.index));
  return result;
}

}  // namespace optface
