// The projection of a polyhedron on some of its coordinates, as plain data.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/exact/rational.hpp"

namespace optface {

// Both descriptions, with no redundant row. Each list is sorted, and depends on the set alone.
// Every row but a vertex is a primitive integer vector.
struct Projection {
  using Rows = std::vector<std::vector<Rational>>;

  std::vector<std::size_t> axes{};
  // By axis. The lines are in reduced echelon form, and the others are zero at their pivots.
  Rows vertices{};
  Rows rays{};
  Rows lines{};
  // (b, a), for b + a.x >= 0 and b + a.x = 0.
  Rows facets{};
  Rows equations{};

  std::size_t dimension() const { return axes.size() - equations.size(); }
};

}  // namespace optface
