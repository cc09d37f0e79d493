// How the optimal value answers when a constraint's bounds, or a variable's cost, move by t.
// Include <optface/optface.hpp>, of which this is a part.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <vector>

#pragma GCC visibility push(default)

namespace optface::v1 {

// The optimal value is a piecewise linear function of t, and this is its piece on one side of 0.
struct Piece {
  mpq_class slope;
  std::optional<mpq_class> length;  // positive; none if the piece has no end
};

struct Response {
  std::size_t index;  // of the constraint or variable
  // Each is missing if any move that way leaves no optimum.
  std::optional<Piece> down;
  std::optional<Piece> up;
};

// For all names, or those of SolveOptions::only in its order. Stopped::partial() may lack some.
struct Sensitivity {
  std::vector<Response> rows;
  std::vector<Response> columns;
};

}  // namespace optface::v1

#pragma GCC visibility pop
