// The automatic choice, on inputs large enough to start the candidate methods.
#include <gtest/gtest.h>

#include "support/families.hpp"
#include "support/polyhedra.hpp"

namespace optface {
namespace {

using namespace optface::testing;

PlainCone generators_of(const System& system, Method method, Control& control) {
  PlainAnswer answer(Representation::generators, system.inequalities.columns() - 1);
  enumerate_by(method, pointed(system), answer, control);
  return answer.cone();
}

TEST(Automatic, SimplePolyhedraAreLeftToPivoting) {
  Control control;
  EXPECT_EQ(generators_of(permutahedron(7), Method::automatic, control).rays.size(), 5040U);
  EXPECT_EQ(control.statistics.intermediate_rays.value(), 0U);
  PlainAnswer facets(cyclic_polytope(20, 10));
  convert(cyclic_polytope(20, 10), Method::automatic, facets, control);
  EXPECT_EQ(facets.counts[RowKind::facet], 3003U + 1001);          // C(15, 5) + C(14, 4)
  EXPECT_LT(control.statistics.intermediate_rays.value(), 2000U);  // until its minors are given up
}

TEST(Automatic, DegeneratePolyhedraCostFewBases) {
  Control control;
  EXPECT_EQ(generators_of(cross_polytope(9), Method::automatic, control).rays.size(), 18U);
  EXPECT_EQ(generators_of(birkhoff(6), Method::automatic, control).rays.size(), 720U);
  EXPECT_LT(control.statistics.bases.value(), 933120U / 100);
}

TEST(Automatic, RepeatedRowsGiveTheCandidatesLittle) {
  System twice = dwarfed_cube(40);
  std::vector<std::size_t> rows(2 * twice.inequalities.rows());
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = i / 2;
  twice.inequalities = twice.inequalities.select_rows(rows);
  Control control;
  EXPECT_EQ(generators_of(twice, Method::automatic, control).rays.size(), 1601U);
  EXPECT_LT(control.statistics.intermediate_rays.value(), 150'000U);
}

TEST(Automatic, PivotingFinishesWhenTheCandidatesHaveNoRoom) {
  Control roomy;
  const PlainCone expected = generators_of(birkhoff(6), Method::dd, roomy);
  Control cramped;
  int refusals = 0;
  cramped.guard_memory([&](std::size_t bytes) {
    refusals += bytes > 100'000 ? 1 : 0;
    return bytes <= 100'000;
  });
  EXPECT_EQ(generators_of(birkhoff(6), Method::automatic, cramped), expected);
  EXPECT_EQ(refusals, 2);
}

TEST(Automatic, AStopKeepsTrueAndDistinctRows) {
  Control control;
  const PlainCone whole = generators_of(birkhoff(6), Method::dd, control);
  std::size_t partial_answers = 0;
  for (int allowed = 0; allowed < 60; allowed += 5) {
    Control stopping;
    int left = allowed;
    stopping.guard_memory([&](std::size_t) { return left-- > 0; });
    PlainAnswer answer(Representation::generators, 36);
    try {
      enumerate_by(Method::automatic, pointed(birkhoff(6)), answer, stopping);
      EXPECT_EQ(answer.cone(), whole);
    } catch (const Stopped&) {
      EXPECT_TRUE(std::ranges::includes(whole.rays, answer.cone().rays));
      partial_answers += answer.counts[RowKind::vertex] > 0 ? 1 : 0;
    }
  }
  EXPECT_GT(partial_answers, 0U);
}

}  // namespace
}  // namespace optface
