// The projection of an optimal set on two of its coordinates, as plain data.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "optface/exact/rational.hpp"

namespace optface {

// Two different coordinates: the horizontal one, then the vertical one.
using Axes = std::array<std::size_t, 2>;

using PlanePoint = std::array<Rational, 2>;

// Positive if b is counterclockwise from a.
inline Rational cross(const PlanePoint& a, const PlanePoint& b) {
  return a[0] * b[1] - a[1] * b[0];
}
inline Rational dot(const PlanePoint& a, const PlanePoint& b) { return a[0] * b[0] + a[1] * b[1]; }
inline PlanePoint difference(const PlanePoint& a, const PlanePoint& b) {
  return {a[0] - b[0], a[1] - b[1]};
}

// conv(vertices) + cone(rays) + span(lines) in the plane, in the normal form of an optimal set.
//
// The vertices go counterclockwise. If there are rays and no lines, the boundary comes in along the
// first ray to the first vertex, and leaves the last vertex along the last ray. Otherwise the first
// vertex is the lexicographically least.
struct Polygon {
  Axes axes{};
  std::vector<PlanePoint> vertices;
  std::vector<PlanePoint> rays;
  std::vector<PlanePoint> lines;

  std::size_t dimension() const {
    const std::size_t spanning = vertices.size() - 1 + rays.size() + lines.size();
    return spanning < 2 ? spanning : 2;
  }
  bool operator==(const Polygon&) const = default;
};

}  // namespace optface
