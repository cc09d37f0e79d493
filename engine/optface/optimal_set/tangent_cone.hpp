// What the optimal sets look like near the basic solution.
//
// There only the tight bounds matter. For the primal set these are the bounds of its k parameters
// and of the l degenerate rows; for the dual set the same, with the roles changed. So the l x k
// submatrix M of table (4) decides the implied equations of both, by Tucker's theorem. A zero
// reduced cost alone proves nothing: its column may be blocked by a degenerate row.
#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

#include "optface/linear_algebra/echelon.hpp"
#include "optface/optimal_set/table_four.hpp"

namespace optface {

// Vectors are changes of one side's parameters, by variable.
struct TangentCone {
  // Leads into the relative interior. Short steps on both sides give a strictly complementary pair.
  SparseVector inward;
  // The affine hull: only these parameters can change, and they keep these equations.
  std::vector<std::size_t> parameters;
  std::vector<SparseVector> equations;
  // The variables that the equations hold at a bound.
  std::vector<std::size_t> pinned;

  // A basis of the changes that stay in the affine hull.
  ReducedBasis hull(const Control& control) const {
    std::vector<const SparseVector*> rows(equations.size());
    std::iota(rows.begin(), rows.end(), equations.data());
    return null_space(std::move(rows), parameters, control);
  }
};

struct TangentCones {
  TangentCone primal;
  TangentCone dual;
};

// Reads M from the side that has fewer parameters. The options are for the auxiliary programs.
TangentCones find_tangent_cones(const TableSide& primal, const TableSide& dual,
                                const SimplexOptions& options, Control& control);

}  // namespace optface
