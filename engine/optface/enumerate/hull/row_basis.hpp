// A basis of many short integer rows, at the cost of one product for each row and missing
// dimension.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/exact/matrix.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class RowBasis {
 public:
  explicit RowBasis(std::size_t length);

  // Returns false, and changes nothing, if the row depends on those added so far.
  bool add(IntegerView row);

  bool is_full() const { return null_space_.empty(); }
  // Requires that it is not full.
  IntegerView some_null_vector() const { return null_space_.back().entries; }
  // Primitive rows that span the vectors on which all rows are zero.
  Matrix null_space() const;
  // Unit rows that complete those to a basis of the whole space.
  Matrix complement() const;

 private:
  struct NullVector {
    std::size_t pivot;  // the others are zero here
    std::vector<Integer> entries;
  };

  std::size_t length_;
  std::vector<NullVector> null_space_;
  std::vector<std::size_t> pivots_;
};

// The same linear forms on the span of the rows of `space`: rows * space^T.
Matrix restricted_to(const Matrix& space, const Matrix& rows, Control& control);

// Zeros. Asks `control` for the memory.
Matrix reserved_matrix(std::size_t rows, std::size_t columns, Control& control);

}  // namespace optface
