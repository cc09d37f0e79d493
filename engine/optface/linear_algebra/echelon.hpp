// Sparse Gauss-Jordan elimination, one row at a time.
//
// A row is reduced only when its turn comes, so many dependent rows cost little.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// The reduced echelon form of the rows: each starts with a 1 where the others are zero. Sorted.
std::vector<SparseVector> reduced_echelon_form(const std::vector<SparseVector>& rows,
                                               const Control& control);

// A solution of homogeneous equations that is 1 at `own`, where the other solutions are zero.
struct NullVector {
  std::size_t own;
  SparseVector entries;
};

// A basis of the solutions. `unknowns` is increasing, and holds every index of the equations.
std::vector<NullVector> null_space(std::vector<SparseVector> equations,
                                   const std::vector<std::size_t>& unknowns,
                                   const Control& control);

}  // namespace optface
