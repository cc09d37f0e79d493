#include "optface/optimal_set/axes.hpp"

#include <algorithm>
#include <random>
#include <set>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "optface/enumerate/projection.hpp"
#include "optface/optimal_set/model_coordinates.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optface/polyhedron/polygon.hpp"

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
bool is_sliver(const Polygon& projection) {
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

std::tuple<std::size_t, bool, std::size_t> interest(const Polygon& projection) {
  const std::size_t corners = projection.vertices.size() + projection.rays.size();
  return {projection.dimension(), !is_sliver(projection), std::min(corners, kEnoughCorners)};
}

Polygon polygon_on(SupportFinder& finder, const Axes& axes, Control& control) {
  return polygon_of(project(finder, {axes[0], axes[1]}, control));
}

// The best among the pairs of a few coordinates, evenly spread over `independent`.
Polygon most_telling(SupportFinder& finder, const std::vector<std::size_t>& independent,
                     Control& control) {
  const std::size_t count = std::min(independent.size(), kCandidateAxes);
  const auto candidate = [&](std::size_t k) { return independent[k * independent.size() / count]; };
  std::optional<Polygon> best;
  for (std::size_t b = 1; b < count; ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      Polygon projection = polygon_on(finder, {candidate(a), candidate(b)}, control);
      // The projections of a large set can take many programs each, and differ little.
      if (projection.vertices.size() > 4 * kEnoughCorners) return projection;
      if (!best || interest(projection) > interest(*best)) best = std::move(projection);
      if (interest(*best) == std::tuple(2U, true, kEnoughCorners)) return std::move(*best);
    }
  }
  return std::move(*best);
}

Polygon default_polygon(SupportFinder& finder, const TableSide& side, const TangentCone& cone,
                        const Summary& summary, Control& control) {
  const auto on = [&](std::size_t x, std::size_t y) { return polygon_on(finder, {x, y}, control); };
  const std::vector<std::size_t>& varying = summary.varying;
  if (varying.size() == 1) return on(varying[0], varying[0] == 0 ? 1 : 0);
  if (summary.dimension == 1) return on(varying[0], varying[1]);

  std::vector<std::vector<std::size_t>> parts = finder.coordinates_by_factor();
  drop_dependent(parts, side, cone.hull(control), control);
  const auto& richest = *std::max_element(
      parts.begin(), parts.end(), [](const auto& a, const auto& b) { return a.size() < b.size(); });
  if (richest.size() > 1) return most_telling(finder, richest, control);
  return on(parts[0][0], parts.size() > 1 ? parts[1][0] : varying[1]);
}

bool wants_projection(const OptimalSet& set, const ProjectionRequest& request) {
  return request.project && set.only && !set.only->empty();
}

bool wants_polygon(const OptimalSet& set, const ProjectionRequest& request) {
  if (!request.polygon || request.axes) return request.polygon;
  if (set.only) return set.only->size() > 1;
  return set.summary->dimension > 0 && set.base.size() > 1;
}

// Sets `axes` if they are unset and both names are there. Otherwise says why not.
template <class Named>
std::optional<std::string> choose_axes(std::optional<Axes>& axes, const std::vector<Named>& items,
                                       const std::array<std::string, 2>& names,
                                       const std::string& noun) {
  if (axes) return "two " + noun + "s are chosen already";
  Axes found{};
  for (std::size_t k = 0; k < 2; ++k) {
    found[k] = std::ranges::find(items, names[k], &Named::name) - items.begin();
    if (found[k] == items.size()) {
      return "no " + noun + " is named '" + names[k] + "'" +
             suggest_names(names[k], names_of(items));
    }
  }
  if (found[0] == found[1]) return "the two " + noun + "s must differ";
  axes = found;
  return std::nullopt;
}

}  // namespace

void ask_for_plot(SolveOptions& options, const LinearProgram& program,
                  const std::vector<std::array<std::string, 2>>& axes) {
  options.ranges = options.projections = true;
  for (const std::array<std::string, 2>& names : axes) {
    std::string objections;
    const auto accepts = [&](const std::optional<std::string>& objection) {
      if (objection) objections += (objections.empty() ? ": " : "; ") + *objection;
      return !objection;
    };
    if (options.primal != Detail::nothing &&
        accepts(choose_axes(options.primal_axes, program.columns, names, "variable"))) {
      continue;
    }
    if (options.dual != Detail::nothing &&
        accepts(choose_axes(options.dual_axes, program.rows, names, "row"))) {
      continue;
    }
    throw std::invalid_argument("cannot plot on the axes '" + names[0] + "' and '" + names[1] +
                                "'" + objections);
  }
}

bool lacks_projections(const OptimalSet& set, const ProjectionRequest& request) {
  return (wants_projection(set, request) && !set.projection) ||
         (wants_polygon(set, request) && !set.polygon);
}

void find_projections(OptimalSet& set, const TableSide& side, const TangentCone& cone,
                      const ProjectionRequest& request, const SimplexOptions& options,
                      Control& control) {
  if (!lacks_projections(set, request)) return;
  SupportFinder finder(in_model_coordinates(side, *set.summary, control), options, control);
  if (wants_projection(set, request)) set.projection = project(finder, *set.only, control);
  if (!wants_polygon(set, request)) return;
  if (request.axes) {
    set.polygon = polygon_on(finder, *request.axes, control);
  } else if (set.projection && set.only->size() == 2) {
    set.polygon = polygon_of(*set.projection);
  } else if (set.only) {
    set.polygon = polygon_on(finder, {(*set.only)[0], (*set.only)[1]}, control);
  } else {
    set.polygon = default_polygon(finder, side, cone, *set.summary, control);
  }
}

}  // namespace optface
