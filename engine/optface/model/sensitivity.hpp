// How the optimal value answers when a row's bounds, or a column's cost, move by t. It is a
// piecewise linear function of t, and these are its two pieces at t = 0.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "optface/exact/rational.hpp"

namespace optface {

struct Piece {
  Rational slope;
  std::optional<Rational> length;  // positive; none if the piece has no end
  bool operator==(const Piece&) const = default;
};

struct Response {
  std::size_t index;      // of the row or column
  bool is_known = false;  // false only after a stop
  // Each is missing if any move that way leaves no optimum.
  std::optional<Piece> down{};
  std::optional<Piece> up{};
};

struct Sensitivity {
  std::vector<Response> rows;
  std::vector<Response> columns;
};

}  // namespace optface
