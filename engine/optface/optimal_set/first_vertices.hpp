// Some vertices of an optimal set, in time that follows how many are wanted and not the set's size.
//
// A vertex of a face is a vertex of the set. So the search starts with the edges at one vertex, and
// goes on to faces through it, each with twice the columns of the last. In each factor of a face,
// the simplex method presses one slack bound after another, and ends at a vertex each time. If that
// finds too few, a small factor is enumerated until there are enough. The last face is the whole
// set, and there every factor may be, so no vertex is missed however degenerate the set is.
#pragma once

#include <cstdint>

#include "optface/enumerate/methods.hpp"
#include "optface/optimal_set/vertex_table.hpp"

namespace optface {

struct VertexSearch {
  std::uint64_t count;
  // If not, it enumerates nothing and gives up after the small faces, perhaps with too few.
  bool is_complete;
  Method method;
  SimplexOptions simplex;
};

// Finds `count` vertices, or all if there are fewer. After a stop, `found` holds some.
void find_first_vertices(VertexTable& table, const VertexSearch& search,
                         std::optional<FirstVertices>& found, Control& control);

}  // namespace optface
