// Table (8) without its implied equations and lines, cut where it falls apart.
#pragma once

#include <vector>

#include "optface/linear_algebra/echelon.hpp"
#include "optface/optimal_set/table_side.hpp"
#include "optface/polyhedron/face_table.hpp"

namespace optface {

// The optimal set is the base, plus a point of each table, plus the lines. Each table is pointed,
// has full dimension, and stands at a vertex: the base. Base and tables are zero where the lines'
// reduced echelon form has its leading ones.
struct Factors {
  std::vector<Rational> base;
  std::vector<FaceTable> tables;
};

// `hull` spans the changes of the parameters that stay in the set's affine hull.
Factors find_factors(const TableSide& side, const std::vector<NullVector>& hull,
                     const Control& control);

}  // namespace optface
