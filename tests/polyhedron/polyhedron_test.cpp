// Each routine of the polyhedron layer, against brute force.
#include "optface/polyhedron/polyhedron.hpp"

#include <gtest/gtest.h>

#include "optface/enumerate/convert.hpp"
#include "optface/enumerate/projection.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/polyhedron/affine_hull.hpp"
#include "optface/polyhedron/lines.hpp"
#include "optface/polyhedron/polygon.hpp"
#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/ranges.hpp"
#include "optface/polyhedron/redundancy.hpp"
#include "optface/polyhedron/vertex.hpp"
#include "support/polyhedra.hpp"

namespace optface {
namespace {

using namespace optface::testing;

PlainVector plain(const SparseVector& x, std::size_t length) {
  PlainVector result(length);
  for (const Term& term : x) result[term.index] = term.value.to_mpq();
  return result;
}

// The generators, found from the bounds by brute force and then mapped.
PlainCone generators_of(const Polyhedron& polyhedron, const ReducedBasis& more_lines = {}) {
  const std::size_t n = polyhedron.nonbasic.size();
  PlainRows rows;
  const auto add_bounds = [&](const Variable& x, const SparseVector& rates) {
    for (const bool upper : {false, true}) {
      if (!x.bounds.end(upper)) continue;
      PlainVector& row = rows.emplace_back(plain(rates, n));
      row.insert(row.begin(), -x.bounds.end(upper)->to_mpq());
      for (mpq_class& entry : row) entry *= upper ? -1 : 1;
    }
  };
  for (const Col c : polyhedron.columns()) add_bounds(polyhedron[c], {{c.index, 1}});
  for (const BasicVariable& x : polyhedron.basic) add_bounds(x, x.rates);

  const std::size_t width = polyhedron.coordinate_count;
  const auto image = [&](const auto& generators) {
    PlainRows images;
    for (const PlainVector& y : generators) {
      PlainVector& x = images.emplace_back(width);
      for (std::size_t c = 0; c <= n; ++c) {
        const PlainVector part =
            plain(c == 0 ? polyhedron.origin : polyhedron.nonbasic[c - 1].direction, width);
        for (std::size_t j = 0; j < width; ++j) x[j] += y[c] * part[j];
      }
    }
    return images;
  };
  const PlainCone cone = brute_force_polyhedron(rows, {}, n + 1);
  PlainRows lines = image(cone.lines);
  for (const BasisVector& line : more_lines) lines.push_back(plain(line.entries, width));
  return {lines, image(cone.rays)};
}

struct Case {
  explicit Case(unsigned seed) : random(seed) {}

  // Takes the polyhedron to a vertex of its pointed part. False if it is empty.
  bool reaches_vertex() {
    if (!eliminate_equations(polyhedron, control)) return false;
    lines = split_off_lines(polyhedron, control);
    SimplexOptions options = without_hint();
    options.table = table;
    return find_vertex(polyhedron, options, control);
  }

  Random random;
  Description input = random_polyhedron(random, Representation::inequalities, 4, 8);
  PlainCone truth =
      brute_force_polyhedron(rows_of(input, false), rows_of(input, true), input.dimension + 1);
  Polyhedron polyhedron = polyhedron_of(input);
  TableKind table = random.one_in(2) ? TableKind::dense : TableKind::sparse;
  ReducedBasis lines;
  Control control;
};

// The facets, each as the generators on it.
std::set<PlainRows> facets_of(const Case& c) {
  const PlainRows generators(c.truth.rays.begin(), c.truth.rays.end());
  std::set<PlainRows> facets;
  for (const PlainVector& row : rows_of(c.input, false)) {
    PlainRows on = generators;
    std::erase_if(on, [&](const PlainVector& x) { return plain_dot(row, x) != 0; });
    if (std::ranges::any_of(on, [](const PlainVector& x) { return x[0] != 0; }) &&
        echelon_form(on).size() + 1 == echelon_form(generators).size()) {
      facets.insert(on);
    }
  }
  return facets;
}

TEST(Polyhedron, TheMinimalFormHasTheSetItsDimensionAndItsFacets) {
  std::size_t flat = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Case c(seed);
    ASSERT_EQ(c.reaches_vertex(), !c.truth.rays.empty());
    if (c.truth.rays.empty()) continue;
    ASSERT_EQ(c.lines.size(), c.truth.lines.size());
    const std::size_t columns = c.polyhedron.nonbasic.size();
    const SparseVector vertex = c.polyhedron.origin;
    make_minimal(c.polyhedron, {.use_hint = HintUse::never, .table = c.table}, c.control);
    flat += c.polyhedron.nonbasic.size() < columns ? 1 : 0;

    ASSERT_EQ(c.polyhedron.broken_invariant(), nullptr);
    ASSERT_TRUE(c.polyhedron.is_at_vertex());
    ASSERT_EQ(c.polyhedron.origin, vertex);
    ASSERT_EQ(generators_of(c.polyhedron, c.lines), c.truth);
    ASSERT_EQ(generators_of(standard_form(c.polyhedron), c.lines), c.truth);
    ASSERT_EQ(c.polyhedron.nonbasic.size() + 1,
              echelon_form({c.truth.rays.begin(), c.truth.rays.end()}).size());
    ASSERT_EQ(c.polyhedron.bound_count(), facets_of(c).size());
  }
  EXPECT_GT(flat, 30U);
}

TEST(Polyhedron, TheFactorsVerticesMultiplyAndTheirRaysAdd) {
  std::size_t products = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    Case c(seed);
    if (!c.reaches_vertex()) continue;
    make_minimal(c.polyhedron, without_hint(), c.control);
    const auto is_vertex = [](const PlainVector& x) { return x[0] != 0; };
    std::size_t vertices = 1;
    std::size_t rays = 0;
    std::vector<Polyhedron> factors = split_product(c.polyhedron);
    for (Polyhedron& factor : factors) {
      factor.origin = {{0, 1}};
      const PlainCone cone = generators_of(factor);
      const std::size_t count = std::ranges::count_if(cone.rays, is_vertex);
      vertices *= count;
      rays += cone.rays.size() - count;
    }
    products += factors.size() > 1 ? 1 : 0;
    ASSERT_EQ(vertices, std::ranges::count_if(c.truth.rays, is_vertex)) << seed;
    ASSERT_EQ(vertices + rays, c.truth.rays.size()) << seed;
  }
  EXPECT_GT(products, 30U);
}

Range range_over(const PlainCone& generators, std::size_t j) {
  Range range;
  for (const PlainVector& x : generators.rays) {
    if (x[0] == 0) continue;
    const Rational value(mpq_class(x[j] / x[0]));
    range = {std::min(value, range.lower.value_or(value)),
             std::max(value, range.upper.value_or(value))};
  }
  for (const PlainVector& x : generators.rays) {
    if (x[0] == 0 && x[j] != 0) range.end(x[j] > 0).reset();
  }
  return range;
}

TEST(Polyhedron, RangesAndProjectionsAgreeWithTheGeneratorsInAnyBasis) {
  std::size_t found = 0;
  for (unsigned seed = 0; seed < 800; ++seed) {
    SCOPED_TRACE(seed);
    Case c(seed);
    if (!c.reaches_vertex() || !c.lines.empty() || c.input.dimension < 2) continue;
    const auto check = [&](std::size_t j, const Range& range) {
      EXPECT_EQ(range, range_over(c.truth, j));
      ++found;
    };
    find_ranges(c.polyhedron, {.report = check}, {}, c.control);

    const SimplexOptions options;
    SupportFinder finder(c.polyhedron, options, c.control);
    const Polygon plane = polygon_of(project(finder, {1, 2}, c.control));
    if (!plane.lines.empty()) continue;
    PlainRows generators;
    for (const PlanePoint& x : plane.vertices)
      generators.push_back({1, x[0].to_mpq(), x[1].to_mpq()});
    for (const PlanePoint& x : plane.rays) generators.push_back({0, x[0].to_mpq(), x[1].to_mpq()});
    for (const std::size_t j : {1, 2}) {
      EXPECT_EQ(range_over({{}, generators}, j), range_over(c.truth, j));
    }
  }
  EXPECT_GT(found, 300U);
}

TEST(Polyhedron, TheInvariantNamesTheBrokenRule) {
  const Polyhedron segment{2, {{0, 1}}, {{{0, {0, 1}}, {{1, 1}}}}, {}, true};
  EXPECT_EQ(segment.broken_invariant(), nullptr);
  Polyhedron broken = segment;
  broken.nonbasic[0].direction = {{2, 1}};
  EXPECT_STREQ(broken.broken_invariant(), "a direction is malformed");
  broken = segment;
  broken.basic.push_back({{1, {0, {}}}, {{0, 0}}});
  EXPECT_STREQ(broken.broken_invariant(), "a row's rates are malformed");
  broken.basic[0].rates[0].value = 1;
  broken.basic[0].bounds.upper = 0;
  EXPECT_STREQ(broken.broken_invariant(), "a minimal polyhedron has an equation");
}

}  // namespace
}  // namespace optface
