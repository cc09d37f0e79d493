// Tucker's theorem (1956), made constructive.
//
// Let K be skew-symmetric, and call some of its indices free. The system
//
//   z_v >= 0 and (K z)_v >= 0 for each v that is not free,   (K z)_v = 0 for each free v,
//
// has a solution with z_v + (K z)_v > 0 for every v that is not free. Since z.Kz = 0, one of the
// two terms is zero in every solution: so this one shows all that can ever be positive.
//
// Here K = [0 -M'; M 0]. The columns of M are the primal indices, and its rows the dual ones.
#pragma once

#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/lp/simplex.hpp"
#include "optface/model/solution.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct SkewIndex {
  Side side = Side::primal;
  bool free = false;
  SparseVector column;  // of K: nonzero only at indices of the other side
};

// Sets K_wv, and K_vw to its negative. Each column must get its entries by increasing index.
inline void set_skew_entry(std::vector<SkewIndex>& system, std::size_t w, std::size_t v,
                           Rational value) {
  system[w].column.push_back({v, -value});
  system[v].column.push_back({w, std::move(value)});
}

// Returns such a z. Signs alone settle most indices; each connected component of the rest takes
// one linear program, solved with these options.
std::vector<Rational> solve_strictly(const std::vector<SkewIndex>& system,
                                     const SimplexOptions& options, Control& control);

}  // namespace optface
