#include "optface/enumerate/hull/row_basis.hpp"

#include <algorithm>

#include "optface/exact/vector.hpp"

namespace optface {

RowBasis::RowBasis(std::size_t length) : length_(length) {
  for (std::size_t j = 0; j < length; ++j) {
    null_space_.push_back({j, std::vector<Integer>(length)});
    null_space_.back().entries[j] = 1;
  }
}

bool RowBasis::add(IntegerView row) {
  Integer pivot;
  auto next = std::ranges::find_if(null_space_, [&](const NullVector& x) {
    pivot = dot(x.entries, row);
    return !pivot.is_zero();
  });
  if (next == null_space_.end()) return false;
  const NullVector leaving = std::move(*next);
  pivots_.push_back(leaving.pivot);
  for (next = null_space_.erase(next); next != null_space_.end(); ++next) {
    std::vector<Integer>& x = next->entries;
    const Integer value = dot(x, row);
    if (value.is_zero()) continue;
    combine(x, pivot, {x, max_bits(x)}, -value, {leaving.entries, max_bits(leaving.entries)});
  }
  return true;
}

Matrix RowBasis::null_space() const {
  Matrix space(null_space_.size(), length_);
  for (std::size_t i = 0; i < space.rows(); ++i) {
    std::ranges::copy(null_space_[i].entries, space.row(i).begin());
  }
  return space;
}

Matrix RowBasis::complement() const {
  Matrix space(pivots_.size(), length_);
  for (std::size_t i = 0; i < space.rows(); ++i) space(i, pivots_[i]) = 1;
  return space;
}

Matrix restricted_to(const Matrix& space, const Matrix& rows, Control& control) {
  Matrix result = reserved_matrix(rows.rows(), space.rows(), control);
  for (std::size_t i = 0; i < rows.rows(); ++i) {
    control.check();
    for (std::size_t j = 0; j < space.rows(); ++j) result(i, j) = dot(space.row(j), rows.row(i));
  }
  return result;
}

Matrix reserved_matrix(std::size_t rows, std::size_t columns, Control& control) {
  constexpr std::size_t kLarge = 1 << 16;
  const std::size_t bytes = rows * (columns + 1) * sizeof(Integer);
  if (bytes >= kLarge) control.reserve(bytes);
  return {rows, columns};
}

}  // namespace optface
