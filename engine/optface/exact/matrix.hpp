// A dense integer matrix: RAII over FLINT's fmpz_mat. Each row is contiguous.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>

#include "optface/exact/integer.hpp"

namespace optface {

class Matrix {
 public:
  Matrix() : Matrix(0, 0) {}
  // Starts as zeros.
  Matrix(std::size_t rows, std::size_t columns) {
    fmpz_mat_init(matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  Matrix(const Matrix& other) { fmpz_mat_init_set(matrix_, other.matrix_); }
  Matrix(Matrix&& other) noexcept : Matrix() { fmpz_mat_swap(matrix_, other.matrix_); }
  Matrix& operator=(Matrix other) noexcept {
    fmpz_mat_swap(matrix_, other.matrix_);
    return *this;
  }
  ~Matrix() { fmpz_mat_clear(matrix_); }

  fmpz_mat_struct* raw() { return matrix_; }
  const fmpz_mat_struct* raw() const { return matrix_; }

  std::size_t rows() const { return static_cast<std::size_t>(fmpz_mat_nrows(matrix_)); }
  std::size_t columns() const { return static_cast<std::size_t>(fmpz_mat_ncols(matrix_)); }

  IntegerSpan row(std::size_t i) { return {first_of(i), columns()}; }
  IntegerView row(std::size_t i) const { return {first_of(i), columns()}; }
  Integer& operator()(std::size_t i, std::size_t j) { return row(i)[j]; }
  const Integer& operator()(std::size_t i, std::size_t j) const { return row(i)[j]; }

  // Invalidates every span and reference into the two rows.
  void swap_rows(std::size_t i, std::size_t j) {
    fmpz_mat_swap_rows(matrix_, nullptr, static_cast<slong>(i), static_cast<slong>(j));
  }

  Matrix select_rows(std::span<const std::size_t> indices) const {
    Matrix result(indices.size(), columns());
    for (std::size_t i = 0; i < indices.size(); ++i) {
      std::ranges::copy(row(indices[i]), result.row(i).begin());
    }
    return result;
  }
  Matrix transposed() const {
    Matrix result(columns(), rows());
    if (rows() > 0 && columns() > 0) fmpz_mat_transpose(result.matrix_, matrix_);
    return result;
  }

 private:
  Integer* first_of(std::size_t i) const {
    assert(i < rows());
    if (columns() == 0) return nullptr;
    return reinterpret_cast<Integer*>(fmpz_mat_entry(matrix_, static_cast<slong>(i), 0));
  }

  fmpz_mat_t matrix_;
};

}  // namespace optface
