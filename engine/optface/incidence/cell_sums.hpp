// The volume of a polytope as a sum over a pulling triangulation, of itself or of its dual.
//
// On the side of the vertices, the cells are the simplices from one vertex over the facets that
// miss it. Their volumes are determinants. A core of the triangulation is summed only once: its
// volume is a fixed multiple of that of any simplex in it, in whatever cell the two are put.
//
// On the side of the facets, the cells are bases: d facets a_i that meet in a vertex v. With
// c = sum of g_i a_i for one generic c, each adds (-c.v)^d / (d! |det a| g_1 ... g_d) (Lawrence
// 1991). A simple polytope has one cell for each vertex.
//
// The first side is pulled until it has cost as much as the second is likely to.
#pragma once

#include "optface/exact/rational.hpp"
#include "optface/model/row_lists.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

enum class CellSide { automatic, vertices, facets };

// Requires a polytope of full dimension, at least 1. `given` may have redundant rows, and `other`
// is its conversion.
Rational sum_cells(const RowLists& given, const RowLists& other, Control& control,
                   CellSide side = CellSide::automatic);

}  // namespace optface
