// Both conversions, by every method, against brute force.
#include "optface/enumerate/convert.hpp"

#include <gtest/gtest.h>

#include "support/polyhedra.hpp"

namespace optface {
namespace {

using namespace optface::testing;

constexpr Method kMethods[] = {Method::bas, Method::dd, Method::hull, Method::automatic};

PlainAnswer converted(const Description& input, Method method) {
  PlainAnswer answer(input);
  Control control;
  convert(input, method, answer, control);
  return answer;
}

RowCounts counted(const Description& input, Method method) {
  struct : RowSink {
    void add(RowKind kind, IntegerView /*row*/) override { ++counts[kind]; }
    bool counts_only() const override { return true; }
    RowCounts counts;
  } sink;
  Control control;
  convert(input, method, sink, control);
  return sink.counts;
}

PlainCone brute_force_facets(const Description& hull) {
  const std::size_t n = hull.dimension + 1;
  PlainVector origin(n);
  origin[0] = 1;
  if (hull.rows.empty()) return {{origin}, {}};
  PlainRows generators = rows_of(hull, false);
  if (std::ranges::none_of(generators, [](const PlainVector& g) { return g[0] != 0; })) {
    generators.push_back(origin);
  }
  PlainCone cone = brute_force_cone(generators, rows_of(hull, true), n);
  cone.rays.erase(normalised(modulo(origin, cone.lines)));  // 1 >= 0
  return cone;
}

TEST(Convert, GeneratorsAgreeWithBruteForce) {
  for (unsigned seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const Description input = random_polyhedron(random, Representation::inequalities, 4, 10);
    const PlainCone expected =
        brute_force_polyhedron(rows_of(input, false), rows_of(input, true), input.dimension + 1);
    const auto vertices = std::ranges::count_if(expected.rays, [](auto& x) { return x[0] != 0; });
    for (const Method method : kMethods) {
      const PlainAnswer answer = converted(input, method);
      ASSERT_EQ(answer.cone(), expected) << seed;
      ASSERT_EQ(answer.counts[RowKind::vertex], vertices) << seed;
      ASSERT_EQ(counted(input, method), answer.counts) << seed;
    }
  }
}

TEST(Convert, FacetsAgreeWithBruteForce) {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Description input = random_polyhedron(random, Representation::generators, 4, 9);
    const PlainCone expected = brute_force_facets(input);
    for (const Method method : kMethods) {
      const PlainAnswer answer = converted(input, method);
      ASSERT_EQ(answer.cone(), expected) << seed;
      ASSERT_EQ(counted(input, method), answer.counts) << seed;
    }
  }
}

TEST(Convert, MethodsAgreeBeyondTheReachOfBruteForce) {
  for (unsigned seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const auto kind = seed % 2 == 0 ? Representation::inequalities : Representation::generators;
    const Description input = random_polyhedron(random, kind, 8, 22);
    const PlainCone expected = converted(input, Method::dd).cone();
    ASSERT_EQ(converted(input, Method::bas).cone(), expected) << seed;
    ASSERT_EQ(converted(input, Method::hull).cone(), expected) << seed;
    ASSERT_EQ(converted(input, Method::automatic).cone(), expected) << seed;
  }
}

TEST(Convert, RoundTripReturnsTheIrredundantInput) {
  for (unsigned seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const Description input = random_polyhedron(random, Representation::inequalities, 5, 12);
    const Method method = kMethods[seed % 3];
    const PlainAnswer generators = converted(input, method);
    const PlainAnswer facets = converted(generators.polyhedron, method);
    ASSERT_EQ(converted(facets.polyhedron, method).cone(), generators.cone()) << seed;

    const PlainCone returned = facets.cone();
    const PlainCone given(returned.lines, rows_of(input, false));
    for (const PlainVector& facet : returned.rays) ASSERT_TRUE(given.rays.contains(facet)) << seed;
    for (std::size_t i = 0; i < facets.polyhedron.rows.size(); ++i) {
      std::vector<Description::Entry> rows = facets.polyhedron.rows.to_vector();
      rows.erase(rows.begin() + static_cast<long>(i));
      const Description fewer{Representation::inequalities, input.dimension, rows};
      ASSERT_NE(converted(fewer, method).cone(), generators.cone()) << seed;
    }
  }
}

}  // namespace
}  // namespace optface
