// Sparse Gauss-Jordan elimination, one row at a time.
//
// A row is reduced only when its turn comes, so many dependent rows cost little.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// A member of a basis that is 1 at `pivot`, where the other members are zero.
struct BasisVector {
  std::size_t pivot;
  SparseVector entries;
};

// By increasing pivot.
using ReducedBasis = std::vector<BasisVector>;

// The reduced echelon form of the rows: each pivot is its row's first entry. An index below `first`
// counts as later than all others.
ReducedBasis reduced_echelon_form(const std::vector<SparseVector>& rows, const Control& control,
                                  std::size_t first = 0);

// The solutions of homogeneous equations. `unknowns` is increasing, and holds every index of them.
ReducedBasis null_space(std::vector<const SparseVector*> equations,
                        const std::vector<std::size_t>& unknowns, const Control& control);

// Adds to x the member of the basis's span that makes it zero at every pivot.
void reduce_modulo(SparseVector& x, const ReducedBasis& basis);

}  // namespace optface
