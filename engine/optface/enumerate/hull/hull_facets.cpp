#include "optface/enumerate/hull/hull_facets.hpp"

#include <algorithm>

#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/hull/incremental_hull.hpp"
#include "optface/exact/vector.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

constexpr std::size_t kMostFacetWidth = 8;

}  // namespace

std::optional<std::vector<std::size_t>> facets_by_hull(const Polyhedron& polyhedron,
                                                       Control& control) {
  constexpr std::uint64_t kWorkPerProof = 20'000;
  const std::size_t first = is_cone(polyhedron) ? 0 : 1;  // the place of the first bound
  const std::size_t width = first + polyhedron.nonbasic.size();
  const std::size_t rows = polyhedron.bound_count();
  if (width < 3 || width > kMostFacetWidth || rows < 4 * width) return std::nullopt;
  Matrix cone = homogeneous_rows(polyhedron);
  std::uint64_t limbs = 0;  // of all rows; a proof costs about the square of their mean
  for (std::size_t i = 0; i < cone.rows(); ++i) limbs += 1 + max_bits(cone.row(i)) / 64;
  const std::uint64_t allowance = kWorkPerProof * limbs * (limbs / cone.rows());
  IncrementalHull hull(std::move(cone), control);
  if (!hull.advance(width <= 5 ? kUnlimitedWork : allowance)) return std::nullopt;
  std::vector<std::size_t> places;
  for (const std::size_t i : hull.extreme_rows()) {
    if (i >= first) places.push_back(i - first);
  }
  return places;
}

bool drop_redundant_bounds_by_hull(Polyhedron& polyhedron, Control& control) {
  constexpr std::size_t kLeastBounds = 200;
  if (polyhedron.nonbasic.size() >= kMostFacetWidth || polyhedron.bound_count() < kLeastBounds) {
    return false;
  }
  Polyhedron affine = polyhedron;
  affine.origin = {{0, 1}};  // a zero origin would make it pass for a cone
  const std::optional<std::vector<std::size_t>> facets = facets_by_hull(affine, control);
  if (!facets) return false;
  std::size_t place = 0;
  for (std::size_t v = 0; v < polyhedron.variable_count(); ++v) {
    for (const bool upper : {false, true}) {
      std::optional<Rational>& bound = polyhedron.variable(v).bounds.end(upper);
      if (bound && !std::ranges::binary_search(*facets, place++)) bound.reset();
    }
  }
  polyhedron.drop_idle_rows();
  move_to_vertex(polyhedron, control);
  polyhedron.is_minimal = true;
  return true;
}

}  // namespace optface
