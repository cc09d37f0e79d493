#include "optface/enumerate/primal_dual/primal_dual.hpp"

#include <gtest/gtest.h>

#include "enumerate/cones.hpp"

namespace optface::testing {
namespace {

PlainCone by_primal_dual(const Matrix& rows, std::uint64_t budget = kUnlimitedWork) {
  Control control;
  PrimalDual method(rows, control);
  while (!method.advance(budget)) {
  }
  EXPECT_TRUE(all_primitive(plain_rows(method.rays())));
  return {{}, plain_rows(method.rays())};
}

TEST(PrimalDual, AgreesWithBruteForce) {
  std::size_t flat = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const std::size_t columns = random.below(6);
    PlainRows rows = degenerate_rows(random, columns + random.below(7), columns);
    if (random.one_in(4)) shear(random, rows, columns, std::array{30, 61, 62, 300}[seed % 4]);
    if (echelon_form(rows).size() < columns) continue;
    const PlainCone expected = brute_force_cone(rows, {}, columns);
    const std::size_t dimension = echelon_form({expected.rays.begin(), expected.rays.end()}).size();
    flat += dimension > 1 && dimension < columns ? 1 : 0;
    ASSERT_EQ(by_primal_dual(matrix_of(rows, columns), 1 + random.below(500)), expected) << seed;
  }
  EXPECT_GT(flat, 20U);
}

TEST(PrimalDual, AgreesWithDoubleDescriptionOnLargerCones) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const std::size_t columns = 4 + random.below(4);
    const Matrix rows = matrix_of(degenerate_rows(random, 22, columns), columns);
    Control control;
    DoubleDescription direct(rows, control);
    direct.advance(kUnlimitedWork);
    ASSERT_EQ(by_primal_dual(rows), PlainCone({}, plain_rows(direct.rays()))) << seed;
  }
}

TEST(PrimalDual, FindsTheCutsFromTheFacetsOfTheirPolytope) {
  Control control;
  DoubleDescription facets(matrix_of(cut_points(6), 16), control);
  facets.advance(kUnlimitedWork);
  EXPECT_EQ(by_primal_dual(matrix_of(plain_rows(facets.rays()), 16)), PlainCone({}, cut_points(6)));
}

TEST(PrimalDual, HoldsOnlyTrueRaysWhilePausedAndIgnoresRowOrder) {
  PlainRows rows = cube_points(10, -1, 1);
  const PlainCone expected({}, cross_points(10));
  Control control;
  PrimalDual whole(matrix_of(rows, 11), control);
  whole.advance(kUnlimitedWork);
  EXPECT_EQ(PlainCone({}, plain_rows(whole.rays())), expected);

  Random(1).shuffle(rows);
  PrimalDual paused(matrix_of(rows, 11), control);
  while (!paused.advance(whole.work_done() / 50)) {
    for (const PlainVector& ray : plain_rows(paused.rays())) {
      ASSERT_EQ(expected.rays.count(ray), 1U);
    }
  }
  EXPECT_EQ(plain_rows(paused.rays()), plain_rows(whole.rays()));
}

TEST(PrimalDual, StopsWhenToldAndRefusesLines) {
  Control control;
  EXPECT_THROW(PrimalDual(matrix_of({{1, 1}, {2, 2}}, 2), control).advance(kUnlimitedWork),
               std::invalid_argument);
  PrimalDual method(matrix_of(cube_points(6, -1, 1), 7), control);
  ASSERT_FALSE(method.advance(1));
  control.stop(StopReason::time_limit);
  EXPECT_THROW(method.advance(kUnlimitedWork), Stopped);
}

}  // namespace
}  // namespace optface::testing
