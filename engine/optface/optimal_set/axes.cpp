#include "optface/optimal_set/axes.hpp"

#include <algorithm>
#include <random>
#include <set>
#include <tuple>
#include <utility>

#include "optface/optimal_set/model_coordinates.hpp"
#include "optface/polyhedron/projection.hpp"

namespace optface {
namespace {

constexpr std::size_t kCandidateAxes = 7;
constexpr std::size_t kEnoughCorners = 6;

// Each coordinate's rate along a random direction of the affine hull.
std::vector<Rational> random_rates(const TableSide& side, const ReducedBasis& hull,
                                   std::mt19937& random, const Control& control) {
  std::vector<Rational> sums(side.variable_count());
  for (const BasisVector& direction : hull) {
    control.check();
    add_to(sums, random(), direction.entries);
  }
  SparseVector change;
  for (std::size_t v = 0; v < sums.size(); ++v) {
    if (!sums[v].is_zero()) change.push_back({v, std::move(sums[v])});
  }
  std::vector<Rational> rates(side.variable_count());
  for (Term& term : side.in_coordinates(side.full_direction(change))) {
    rates[term.index] = std::move(term.value);
  }
  return rates;
}

// Two coordinates have a projection with no area if each is an affine function of the other, and
// then the ratio of their rates is the same along any two directions. Keeps one of each such class.
void drop_dependent(std::vector<std::vector<std::size_t>>& parts, const TableSide& side,
                    const ReducedBasis& hull, const Control& control) {
  std::mt19937 random;  // with the same seed in every run
  const std::vector<Rational> first = random_rates(side, hull, random, control);
  const std::vector<Rational> second = random_rates(side, hull, random, control);
  for (std::vector<std::size_t>& part : parts) {
    std::set<Rational> ratios;
    std::erase_if(part, [&](std::size_t i) {
      control.check();
      return !ratios.insert(first[i].is_zero() ? Rational() : second[i] / first[i]).second;
    });
  }
}

// Whether a polygon covers less than a fifth of its bounding box.
bool is_sliver(const Projection& projection) {
  if (!projection.rays.empty() || !projection.lines.empty()) return false;
  PlanePoint low = projection.vertices.back();
  PlanePoint high = low;
  Rational twice_area;
  const PlanePoint* previous = &projection.vertices.back();
  for (const PlanePoint& vertex : projection.vertices) {
    twice_area += cross(*std::exchange(previous, &vertex), vertex);
    for (std::size_t k = 0; k < 2; ++k) {
      low[k] = std::min(low[k], vertex[k]);
      high[k] = std::max(high[k], vertex[k]);
    }
  }
  return 5 * twice_area < 2 * (high[0] - low[0]) * (high[1] - low[1]);
}

std::tuple<std::size_t, bool, std::size_t> interest(const Projection& projection) {
  const std::size_t corners = projection.vertices.size() + projection.rays.size();
  return {projection.dimension(), !is_sliver(projection), std::min(corners, kEnoughCorners)};
}

// The best among the pairs of a few coordinates, evenly spread over `independent`.
Projection most_telling(Projector& projector, const std::vector<std::size_t>& independent) {
  const std::size_t count = std::min(independent.size(), kCandidateAxes);
  const auto candidate = [&](std::size_t k) { return independent[k * independent.size() / count]; };
  std::optional<Projection> best;
  for (std::size_t b = 1; b < count; ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      Projection projection = projector.project({candidate(a), candidate(b)});
      // The projections of a large set can take many programs each, and differ little.
      if (projection.vertices.size() > 4 * kEnoughCorners) return projection;
      if (!best || interest(projection) > interest(*best)) best = std::move(projection);
      if (interest(*best) == std::tuple(2U, true, kEnoughCorners)) return std::move(*best);
    }
  }
  return std::move(*best);
}

}  // namespace

Projection find_projection(const TableSide& side, const TangentCone& cone, const Summary& summary,
                           const std::optional<Axes>& axes, const SimplexOptions& options,
                           Control& control) {
  Projector projector(in_model_coordinates(side, summary, control), options, control);
  if (axes) return projector.project(*axes);
  const std::vector<std::size_t>& varying = summary.varying;
  if (varying.size() == 1) return projector.project({varying[0], varying[0] == 0 ? 1U : 0U});
  if (summary.dimension == 1) return projector.project({varying[0], varying[1]});

  std::vector<std::vector<std::size_t>> parts = projector.coordinates_by_factor();
  drop_dependent(parts, side, cone.hull(control), control);
  const auto& richest = *std::max_element(
      parts.begin(), parts.end(), [](const auto& a, const auto& b) { return a.size() < b.size(); });
  if (richest.size() > 1) return most_telling(projector, richest);
  return projector.project({parts[0][0], parts.size() > 1 ? parts[1][0] : varying[1]});
}

}  // namespace optface
