// Tucker's theorem (1956), made constructive.
//
// Let K be skew-symmetric, and call some of its indices free. The system
//
//   z_v >= 0 and (K z)_v >= 0 for each v that is not free,   (K z)_v = 0 for each free v,
//
// has a solution with z_v + (K z)_v > 0 for every v that is not free. Since z.Kz = 0, one of the
// two terms is zero in every solution: so this one shows all that can ever be positive.
//
// Here K = [0 -M'; M 0]. Each index is a column or a row of M.
#pragma once

#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/lp/simplex.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct SkewIndex {
  bool is_row = false;  // of M
  bool free = false;
  SparseVector column;  // of K
};

// Returns such a z. Signs alone settle most indices; each connected component of the rest takes
// one linear program, solved with these options.
std::vector<Rational> solve_strictly(const std::vector<SkewIndex>& system,
                                     const SimplexOptions& options, Control& control);

}  // namespace optface
