#include "optface/tableau/tableau.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "optface/exact/eliminate.hpp"
#include "optface/exact/invariant.hpp"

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

Tableau::Tableau(std::span<const SparseVector* const> forms, std::size_t columns)
    : Tableau(forms.size(), columns) {
  for (const SparseVector* form : forms) {
    for (const auto& [c, value] : *form) {
      if (!value.is_integer()) columns_(c, 0) = lcm(columns_(c, 0), value.denominator());
    }
  }
  for (std::size_t r = 0; r < forms.size(); ++r) {
    for (const auto& [c, value] : *forms[r]) columns_(c, r + 1) = scaled(value, columns_(c, 0));
  }
  for (std::size_t c = 0; c < columns; ++c) bits_[c] = max_bits(columns_.row(c));
  check_invariant(*this);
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
    bits_[j.index] = eliminate(other, bits_[j.index], pivot, factor, whole_column(c), slot);
  }
  pivot_column[0] = std::move(pivot);

  std::swap(places_[variable(r).index], places_[variable(c).index]);
  std::swap(basic_[r.index], nonbasic_[c.index]);
  check_invariant(*this);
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

const char* Tableau::broken_invariant() const {
  for (const Col c : columns()) {
    if (is_basic(variable(c)) || column_of(variable(c)) != c) return "a column's place is wrong";
    if (scale(c).sign() <= 0) return "a scale is not positive";
    const IntegerView column = columns_.row(c.index);
    if (max_bits(column) > bits_[c.index]) return "a column exceeds its bound";
    Integer content;
    for (std::size_t i = 0; i < column.size() && !content.is_one(); ++i) {
      content = gcd(content, column[i]);
    }
    if (!content.is_one()) return "a column is not primitive";
  }
  for (const Row r : rows()) {
    if (!is_basic(variable(r)) || row_of(variable(r)) != r) return "a row's place is wrong";
  }
  return nullptr;
}

}  // namespace optface
