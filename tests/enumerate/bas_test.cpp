// b.a.s. itself: the hash sets, the lexicographic bases, the skipped facet and table (10).
#include <gtest/gtest.h>

#include "optface/enumerate/bas/tables.hpp"
#include "optface/enumerate/methods.hpp"
#include "optface/polyhedron/vertex.hpp"
#include "support/families.hpp"
#include "support/polyhedra.hpp"

namespace optface {
namespace {

using namespace optface::testing;

PlainAnswer pivoted(const System& system, const SearchOptions& options = {},
                    std::uint64_t hash_mask = ~std::uint64_t{0}) {
  Control control;
  control.hash_mask = hash_mask;
  PlainAnswer answer(Representation::generators, system.inequalities.columns() - 1);
  enumerate_by(Method::bas, pointed(system), answer, control, options);
  return answer;
}

TEST(Bas, CollidingHashesChangeNoAnswer) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const System system = random_table(random, 6, 10);
    const std::uint64_t mask = seed % 2 == 0 ? 0 : 3;
    ASSERT_EQ(pivoted(system, {}, mask).cone(), pivoted(system).cone()) << seed;
  }
  const System many_rows = permutahedron(7);  // its bases are kept as lists
  EXPECT_EQ(pivoted(many_rows, {}, 0xF).counts[RowKind::vertex], 5040U);
}

TEST(Bas, EveryEdgeFinderGivesTheAnswerOfDoubleDescription) {
  Control control;
  for (unsigned seed = 0; seed < 120; ++seed) {
    Random random(seed);
    const System system = random_table(random, 5 + seed % 4, 8 + seed % 7);
    PlainAnswer expected(Representation::generators, system.inequalities.columns() - 1);
    enumerate_by(Method::dd, pointed(system), expected, control);
    for (const EdgeMethod edges : {EdgeMethod::bases, EdgeMethod::double_description,
                                   EdgeMethod::primal_dual, EdgeMethod::adaptive}) {
      ASSERT_EQ(pivoted(system, {.edges = edges}).cone(), expected.cone()) << seed;
    }
  }
}

// The unbounded edges of every feasible basis that can be reached by any tie in any ratio test.
std::set<PlainVector> unbounded_edges(const Tableau& first) {
  std::set<PlainVector> directions;
  std::set<std::set<Var>> seen;
  for (std::vector<Tableau> waiting = {first}; !waiting.empty();) {
    const Tableau table = waiting.back();
    waiting.pop_back();
    std::set<Var> basis;
    for (const Col c : table.directions()) basis.insert(table.variable(c));
    if (!seen.insert(basis).second) continue;
    for (const Col c : table.directions()) {
      bool blocked = false;
      for (const Row r : table.rows()) {
        if (table.at(r, c).sign() >= 0) continue;
        blocked = true;
        Tableau next = table;
        next.exchange(r, c);
        const auto negative = [](const Integer& x) { return x.sign() < 0; };
        if (std::ranges::none_of(next.column(kConstant).entries, negative)) waiting.push_back(next);
      }
      if (blocked) continue;
      PlainVector direction;
      for (const Col j : table.columns())
        direction.emplace_back(table.value(Var(j.index), c).to_mpz());
      directions.insert(normalised(direction));
    }
  }
  return directions;
}

TEST(Bas, RaysOfTable10AreTheUnboundedEdges) {
  std::size_t rays = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const std::size_t dimension = 1 + seed % 4;
    const System system = random_table(random, dimension, seed % 5);
    std::vector<std::size_t> rows;
    for (std::size_t i = dimension; i < system.inequalities.rows(); ++i) rows.push_back(i);
    const std::set<PlainVector> edges =
        unbounded_edges(Tableau(system.inequalities.select_rows(rows)));
    std::multiset<PlainVector> found = pivoted(system).cone().rays;
    std::erase_if(found, [](const PlainVector& x) { return x[0] != 0; });
    ASSERT_EQ(found, std::multiset<PlainVector>(edges.begin(), edges.end())) << seed;
    rays += found.size();
  }
  EXPECT_GT(rays, 1000U);
}

TEST(Bas, AVertexOfBirkhoffHasCayleysNumberOfLexicographicBases) {
  Control control;
  Polyhedron polytope = pointed(birkhoff(5));
  ASSERT_TRUE(find_vertex(polytope, {}, control));
  const Tableau table = make_problem_v(polytope, Chart::affine, control).table;
  std::vector<Row> tight = table.rows().to_vector();
  std::erase_if(tight, [&](Row r) { return !table.at(r, kConstant).is_zero(); });
  std::size_t edges = 0;
  SearchCounts counts;
  EdgeFinder(EdgeMethod::bases, counts, control)
      .find_edges(
          {table, tight}, [&](auto) { ++edges; }, [](auto) { return true; });
  EXPECT_EQ(1 + counts.bases, 125U);     // 5^3
  EXPECT_EQ(edges, 10U + 20 + 30 + 24);  // the cycles on five points
}

TEST(Bas, SkippedVerticesAreReportedWithoutAVisit) {
  Control control;
  PlainAnswer answer(Representation::generators, 12);
  enumerate_by(Method::bas, pointed(klee_minty(12)), answer, control);
  const PlainRows rows = rows_of(answer.polyhedron, false);
  EXPECT_EQ(rows.size(), 4096U);
  EXPECT_EQ(std::set<PlainVector>(rows.begin(), rows.end()).size(), 4096U);
  EXPECT_LT(control.statistics.bases.value(), 4096U * 7 / 8);
}

TEST(Bas, TheSchedulerEndsTheSearch) {
  Control control;
  PlainAnswer answer(Representation::generators, 25);
  int calls = 0;
  enumerate_by(Method::bas, pointed(birkhoff(5)), answer, control,
               {.scheduler = [&](Work) { return ++calls < 5; }});
  EXPECT_EQ(calls, 5);
  EXPECT_LT(answer.counts[RowKind::vertex], 120U);
}

}  // namespace
}  // namespace optface
