#include "optface/optimal_set/projection.hpp"

#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <tuple>
#include <utility>

#include "optface/linear_algebra/echelon.hpp"
#include "optface/lp/maximizer.hpp"
#include "optface/optimal_set/ranges.hpp"
#include "optface/polyhedron/polygon.hpp"

namespace optface {
namespace {

constexpr std::size_t kCandidateAxes = 7;
constexpr std::size_t kEnoughCorners = 6;

class ProjectionCaster {
 public:
  ProjectionCaster(const TableSide& side, const Summary& summary, const SimplexOptions& start,
                   Control& control)
      : summary_(summary),
        problems_(range_problems(side, summary, control)),
        start_(start),
        control_(control) {
    for (std::size_t p = 0; p < problems_.size(); ++p) {
      for (std::size_t j = 0; j < problems_[p].places.size(); ++j) {
        columns_[summary.varying[problems_[p].places[j]]] = {p, j};
      }
    }
  }

  // The varying coordinates, by the connected part of the constraints that they are in.
  std::vector<std::vector<std::size_t>> parts() const {
    std::vector<std::vector<std::size_t>> result(problems_.size());
    for (const auto& [coordinate, column] : columns_) result[column.problem].push_back(coordinate);
    return result;
  }

  Projection cast(const Axes& axes) {
    Projection projection = trace_polygon([&](const PlanePoint& c) { return support(axes, c); });
    projection.axes = axes;
    return projection;
  }

 private:
  struct Column {
    std::size_t problem;
    std::size_t index;
  };

  Maximizer& maximizer(std::size_t p) {
    return maximizers_.try_emplace(p, problems_[p].constraints, start_, control_).first->second;
  }

  // The problems are independent, so each is asked for its own share of the form.
  Support support(const Axes& axes, const PlanePoint& c) {
    control_.set_phase("tracing the shadow");
    PlanePoint point;
    std::map<std::size_t, std::vector<std::pair<std::size_t, std::size_t>>> shares;
    for (std::size_t k = 0; k < 2; ++k) {
      if (const auto column = columns_.find(axes[k]); column != columns_.end()) {
        shares[column->second.problem].emplace_back(column->second.index, k);
      } else {
        point[k] = summary_.interior[axes[k]];
      }
    }
    for (const auto& [p, share] : shares) {
      SparseVector form;
      for (const auto& [j, k] : share) {
        if (!c[k].is_zero()) form.push_back({j, c[k]});
      }
      sort_terms(form);
      const bool bounded = maximizer(p).maximize(form);
      const Simplex& simplex = maximizer(p).simplex();
      PlanePoint ray;
      for (const auto& [j, k] : share) {
        point[k] = simplex.value(j);
        const auto rate = std::ranges::find(simplex.ray(), j, &IntegerTerm::index);
        if (rate != simplex.ray().end()) ray[k] = rate->value;
      }
      if (!bounded) return {ray, true};
    }
    return {point, false};
  }

  const Summary& summary_;
  std::vector<RangeProblem> problems_;
  const SimplexOptions& start_;
  Control& control_;
  std::map<std::size_t, Column> columns_;        // by varying coordinate
  std::map<std::size_t, Maximizer> maximizers_;  // by problem
};

// Each coordinate's rate along a random direction of the affine hull.
std::vector<Rational> random_rates(const TableSide& side, const std::vector<NullVector>& hull,
                                   std::mt19937& random, const Control& control) {
  std::vector<Rational> sums(side.variable_count());
  for (const NullVector& direction : hull) {
    control.check();
    const Rational weight = random();
    for (const Term& term : direction.entries) sums[term.index].add_product(weight, term.value);
  }
  SparseVector change;
  for (std::size_t v = 0; v < sums.size(); ++v) {
    if (!sums[v].is_zero()) change.push_back({v, std::move(sums[v])});
  }
  std::vector<Rational> rates(side.variable_count());
  for (Term& term : side.in_coordinates(side.motion(change))) {
    rates[term.index] = std::move(term.value);
  }
  return rates;
}

// Two coordinates cast a projection with no area if each is an affine function of the other, and
// then the ratio of their rates is the same along any two directions. Keeps one of each such class.
void drop_dependent(std::vector<std::vector<std::size_t>>& parts, const TableSide& side,
                    const std::vector<NullVector>& hull, const Control& control) {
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
Projection most_telling(ProjectionCaster& caster, const std::vector<std::size_t>& independent) {
  const std::size_t count = std::min(independent.size(), kCandidateAxes);
  const auto candidate = [&](std::size_t k) { return independent[k * independent.size() / count]; };
  std::optional<Projection> best;
  for (std::size_t b = 1; b < count; ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      Projection projection = caster.cast({candidate(a), candidate(b)});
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
                           const std::optional<Axes>& axes, const SimplexOptions& start,
                           Control& control) {
  ProjectionCaster caster(side, summary, start, control);
  if (axes) return caster.cast(*axes);
  const std::vector<std::size_t>& varying = summary.varying;
  if (varying.size() == 1) return caster.cast({varying[0], varying[0] == 0 ? 1U : 0U});
  if (summary.dimension == 1) return caster.cast({varying[0], varying[1]});

  std::vector<std::vector<std::size_t>> parts = caster.parts();
  drop_dependent(parts, side, null_space(cone.equations, cone.parameters, control), control);
  const auto& richest = *std::max_element(
      parts.begin(), parts.end(), [](const auto& a, const auto& b) { return a.size() < b.size(); });
  if (richest.size() > 1) return most_telling(caster, richest);
  return caster.cast({parts[0][0], parts.size() > 1 ? parts[1][0] : varying[1]});
}

}  // namespace optface
