// Projections and polygons against the projections of brute-force generators.
#include <gtest/gtest.h>

#include <map>
#include <stdexcept>

#include "optface/enumerate/projection.hpp"
#include "optface/optimal_set/axes.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optface/polyhedron/polygon.hpp"
#include "optimal_set/oracle.hpp"
#include "support/random_program.hpp"

namespace optface::testing {
namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr int kProjectionSeeds = 300;
#else
constexpr int kProjectionSeeds = 1000;
#endif

// The extreme generators of a homogeneous cone over the plane, by way of its facets.
PlainCone extreme_generators(const PlainRows& rays, const PlainRows& lines) {
  const PlainCone polar = brute_force_cone(rays, lines, 3);
  return brute_force_cone({polar.rays.begin(), polar.rays.end()}, polar.lines, 3);
}

PlainCone projection(const PlainCone& cone, const Axes& axes) {
  const auto project = [&](const auto& generators) {
    PlainRows rows;
    for (const PlainVector& x : generators) rows.push_back({x[0], x[axes[0] + 1], x[axes[1] + 1]});
    return rows;
  };
  return extreme_generators(project(cone.rays), project(cone.lines));
}

PlainRows homogeneous(int first, const std::vector<PlanePoint>& points) {
  PlainRows rows;
  for (const PlanePoint& z : points) rows.push_back({first, z[0].to_mpq(), z[1].to_mpq()});
  return rows;
}

// The same generators, each once, in the normal form, and with a boundary that always turns left.
void expect_projection(const Polygon& projection, const PlainCone& expected) {
  PlainRows rays = homogeneous(1, projection.vertices);
  for (const PlainVector& ray : homogeneous(0, projection.rays)) rays.push_back(ray);
  EXPECT_EQ(std::multiset<PlainVector>(rays.begin(), rays.end()), expected.rays);
  const PlainRows lines = homogeneous(0, projection.lines);
  EXPECT_TRUE(std::ranges::is_permutation(lines, expected.lines));
  if (!projection.lines.empty() || projection.dimension() < 2) return;

  const std::vector<PlanePoint>& v = projection.vertices;
  std::vector<PlanePoint> edges;
  edges.push_back(projection.rays.empty() ? difference(v[0], v.back())
                                          : difference({}, projection.rays[0]));
  for (std::size_t i = 1; i < v.size(); ++i) edges.push_back(difference(v[i], v[i - 1]));
  edges.push_back(projection.rays.empty() ? edges[0] : projection.rays.back());
  for (std::size_t i = 1; i < edges.size(); ++i) EXPECT_GT(cross(edges[i - 1], edges[i]), 0);
}

// The oracle answers with any of the points and rays that were drawn, extreme or not.
TEST(Polygons, OfEveryShapeAreTracedFromAnswersThatAreNotExtreme) {
  std::map<std::array<std::size_t, 3>, int> seen;
  for (int seed = 0; seed < kProjectionSeeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto draw = [&](long least, long most, long size) {
      std::vector<PlanePoint> points(random.between(least, most));
      for (PlanePoint& z : points) z = {random.between(-size, size), random.between(-size, size)};
      return points;
    };
    const std::vector<PlanePoint> points = draw(1, seed % 2 == 0 ? 2 : 9, 2);
    const std::vector<PlanePoint> rays = draw(0, 4, seed % 3 == 0 ? 2 : 1);
    const auto support = [&](const std::vector<Rational>& direction) -> Support {
      const PlanePoint c = {direction[0], direction[1]};
      for (const PlanePoint& ray : rays) {
        if (dot(c, ray) > 0) return {{ray[0], ray[1]}, true};
      }
      PlanePoint best = points[random.below(points.size())];
      for (const PlanePoint& z : points) best = dot(c, z) > dot(c, best) ? z : best;
      for (const PlanePoint& ray : rays) {
        if (dot(c, ray) == 0 && random.one_in(2)) return {{best[0] + ray[0], best[1] + ray[1]}};
      }
      return {{best[0], best[1]}};
    };
    Control control;
    const Polygon projection = polygon_of(trace_projection({0, 1}, support, control));
    PlainRows generators = homogeneous(1, points);
    for (const PlainVector& ray : homogeneous(0, rays)) generators.push_back(ray);
    expect_projection(projection, extreme_generators(generators, {}));
    ++seen[{projection.dimension(), projection.rays.size(), projection.lines.size()}];
  }
  // A point, a segment, a half-line, a line, a polygon with 0, 1 or 2 rays, a strip, a half-plane,
  // and the plane.
  EXPECT_EQ(seen.size(), 10);
}

TEST(Projections, AreTheProjectionsOfBothOptimalSets) {
  int areas = 0;
  for (int seed = 0; seed < kProjectionSeeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t columns = random.between(2, 5);
    const std::size_t rows = random.between(2, 4);
    const LinearProgram program = random_program(random, columns, rows);
    const PlainAnswer expected = brute_force_answer(program);
    if (expected.outcome != Outcome::optimal) continue;

    SolveOptions options{.primal = Detail::summary, .dual = Detail::summary, .projections = true};
    const bool chosen = seed % 2 == 0;
    if (chosen) options.primal_axes = {columns - 1, random.below(columns - 1)};
    if (chosen) options.dual_axes = {0, 1 + random.below(rows - 1)};
    if (seed % 3 == 0) options.simplex = {.basis = {}, .use_hint = HintUse::always, .hint = {}};
    Control control;
    const Solution solution = solve(program, options, control);
    for (const OptimalSet* set : {&*solution.primal, &*solution.dual}) {
      const bool primal = set->side == Side::primal;
      ASSERT_EQ(set->polygon.has_value(), chosen || set->summary->dimension > 0);
      if (!set->polygon) continue;
      const Axes& axes = set->polygon->axes;
      expect_projection(*set->polygon, projection(primal ? expected.primal : expected.dual, axes));
      areas += set->polygon->dimension() == 2;
      if (chosen) {
        EXPECT_EQ(axes, primal ? options.primal_axes : options.dual_axes);
      } else {
        EXPECT_EQ(set->polygon->dimension(), std::min<std::size_t>(set->summary->dimension, 2));
      }
    }
  }
  EXPECT_GE(areas, kProjectionSeeds / 10);
}

PlainRows plain_rows(const Projection::Rows& rows, const PlainVector& start = {}) {
  PlainRows plain;
  for (const std::vector<Rational>& row : rows) {
    plain.push_back(start);
    for (const Rational& x : row) plain.back().push_back(x.to_mpq());
  }
  return plain;
}

// Both descriptions give the hull of the set's projected generators, and no facet can be spared.
void expect_projection_of(const PlainCone& set, const Projection& projection) {
  const std::size_t n = projection.axes.size() + 1;
  const auto on_axes = [&](const auto& generators) {
    PlainRows rows;
    for (const PlainVector& x : generators) {
      rows.push_back({x[0]});
      for (const std::size_t i : projection.axes) rows.back().push_back(x[i + 1]);
    }
    return rows;
  };
  const PlainCone polar = brute_force_cone(on_axes(set.rays), on_axes(set.lines), n);
  const PlainCone expected =
      brute_force_cone({polar.rays.begin(), polar.rays.end()}, polar.lines, n);
  PlainRows generators = plain_rows(projection.vertices, {1});
  for (const PlainVector& ray : plain_rows(projection.rays, {0})) generators.push_back(ray);
  EXPECT_EQ(PlainCone(plain_rows(projection.lines, {0}), generators), expected);

  const PlainRows facets = plain_rows(projection.facets);
  const PlainRows equations = plain_rows(projection.equations);
  EXPECT_EQ(equations.size(), polar.lines.size());
  EXPECT_EQ(brute_force_polyhedron(facets, equations, n), expected);
  for (std::size_t f = 0; f < facets.size(); ++f) {
    PlainRows others = facets;
    others.erase(others.begin() + static_cast<long>(f));
    EXPECT_NE(brute_force_polyhedron(others, equations, n), expected);
  }
}

TEST(Projections, OnAnyNumberOfAxesHaveBothDescriptions) {
  std::map<std::size_t, int> dimensions;
  for (int seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed + 5000);
    const LinearProgram program = random_program(random, random.between(4, 5), 4);
    const PlainAnswer expected = brute_force_answer(program);
    if (expected.outcome != Outcome::optimal) continue;

    SolveOptions options{.primal = Detail::summary, .dual = Detail::summary, .project = true};
    for (auto* axes : {&options.only.columns, &options.only.rows}) {
      random.shuffle(axes->emplace(std::vector<std::size_t>{0, 1, 2, 3}));
      (*axes)->resize(random.between(1, 4));
    }
    if (seed % 3 == 0) options.simplex.use_hint = HintUse::always;
    Control control;
    const Solution solution = solve(program, options, control);
    EXPECT_EQ(solution.primal->projection->axes, options.only.columns);
    expect_projection_of(expected.primal, *solution.primal->projection);
    expect_projection_of(expected.dual, *solution.dual->projection);
    ++dimensions[solution.primal->projection->dimension()];
  }
  for (const std::size_t d : {0, 1, 2, 3}) EXPECT_GE(dimensions[d], 2) << d;
}

TEST(Projections, TakeEachPairOfNamesForTheFirstSideThatHasThem) {
  Random random(1);
  const LinearProgram program = random_program(random, 3, 3);
  SolveOptions options{.dual = Detail::summary};
  ask_for_plot(options, program, {{"r2", "r0"}, {"x1", "x2"}});
  EXPECT_EQ(options.primal_axes, (Axes{1, 2}));
  EXPECT_EQ(options.dual_axes, (Axes{2, 0}));
  EXPECT_THROW(ask_for_plot(options, program, {{"x0", "x1"}}), std::invalid_argument);
  for (const char* second : {"x0", "x3", "r0"}) {
    SolveOptions primal;
    EXPECT_THROW(ask_for_plot(primal, program, {{"x0", second}}), std::invalid_argument);
  }
}

}  // namespace
}  // namespace optface::testing
