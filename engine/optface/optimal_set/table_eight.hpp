// Table (8): an optimal set as a polyhedron, cut out of table (4).
#pragma once

#include <vector>

#include "optface/linear_algebra/echelon.hpp"
#include "optface/optimal_set/table_four.hpp"

namespace optface {

// The optimal set is the base, plus a point of each factor, plus the lines. Each factor is pointed,
// has full dimension, and is at a vertex: the base. All are zero at the pivots of the lines.
struct Factors {
  std::vector<Rational> base;
  std::vector<Polyhedron> factors;
};

// Table (8) without its implied equations and lines, split where it falls apart. `hull` spans the
// changes of the parameters that stay in the set's affine hull.
Factors find_factors(const TableSide& side, const ReducedBasis& hull, const Summary& summary,
                     const Control& control);

// Likewise at the vertex that is cheapest to reach. The shapes of the blocks are the same at every
// vertex, but lists of generators and checkpoints depend on the one that find_factors() reaches.
Factors factors_at_any_vertex(const TableSide& side, const ReducedBasis& hull,
                              const Summary& summary, const Control& control);

}  // namespace optface
