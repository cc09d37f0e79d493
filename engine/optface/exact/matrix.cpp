#include "optface/exact/matrix.hpp"

#include <algorithm>

namespace optface {

Matrix Matrix::of(std::initializer_list<std::initializer_list<Integer>> rows) {
  Matrix result(rows.size(), rows.size() == 0 ? 0 : rows.begin()->size());
  std::size_t i = 0;
  for (const auto& row : rows) {
    assert(row.size() == result.columns());
    std::ranges::copy(row, result.row(i++).begin());
  }
  return result;
}

Matrix Matrix::select_rows(std::span<const std::size_t> indices) const {
  Matrix result(indices.size(), columns());
  for (std::size_t i = 0; i < indices.size(); ++i) {
    std::ranges::copy(row(indices[i]), result.row(i).begin());
  }
  return result;
}

Matrix Matrix::select_columns(std::span<const std::size_t> indices) const {
  Matrix result(rows(), indices.size());
  for (std::size_t i = 0; i < rows(); ++i) {
    for (std::size_t j = 0; j < indices.size(); ++j) result(i, j) = (*this)(i, indices[j]);
  }
  return result;
}

Matrix Matrix::transposed() const {
  Matrix result(columns(), rows());
  if (rows() > 0 && columns() > 0) fmpz_mat_transpose(result.matrix_, matrix_);
  return result;
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  Matrix result(a.rows(), b.columns());
  if (a.rows() > 0 && a.columns() > 0 && b.columns() > 0) {
    fmpz_mat_mul(result.matrix_, a.matrix_, b.matrix_);
  }
  return result;
}

}  // namespace optface
