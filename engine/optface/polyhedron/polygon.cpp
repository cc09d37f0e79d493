#include "optface/polyhedron/polygon.hpp"

#include <algorithm>
#include <functional>

namespace optface {
namespace {

// The positive multiples whose first nonzero entry is 1 or -1.
std::vector<PlanePoint> unit_directions(const Projection::Rows& rows) {
  std::vector<PlanePoint> directions;
  for (const std::vector<Rational>& a : rows) {
    const Rational length = abs(a[a[0].is_zero() ? 1 : 0]);
    directions.push_back({a[0] / length, a[1] / length});
  }
  return directions;
}

}  // namespace

Polygon polygon_of(const Projection& projection) {
  Polygon polygon{{projection.axes[0], projection.axes[1]},
                  {},
                  unit_directions(projection.rays),
                  unit_directions(projection.lines)};
  auto& [axes, vertices, rays, lines] = polygon;
  for (const std::vector<Rational>& z : projection.vertices) vertices.push_back({z[0], z[1]});
  std::ranges::sort(lines, std::greater());
  if (!lines.empty()) return polygon;

  if (rays.empty()) {  // by angle, as seen from the first
    const PlanePoint& first = vertices.front();
    std::sort(vertices.begin() + 1, vertices.end(), [&](const PlanePoint& a, const PlanePoint& b) {
      return cross(difference(a, first), difference(b, first)).sign() > 0;
    });
    return polygon;
  }
  // No two vertices lie on one line along a ray, or the farther would not be extreme.
  if (cross(rays.front(), rays.back()).sign() > 0) std::swap(rays.front(), rays.back());
  const PlanePoint& ray = rays.front();
  std::ranges::sort(vertices, {}, [&](const PlanePoint& z) { return cross(z, ray); });
  return polygon;
}

}  // namespace optface
