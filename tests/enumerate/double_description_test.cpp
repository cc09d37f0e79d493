#include "optface/enumerate/double_description/double_description.hpp"

#include <gtest/gtest.h>

#include "enumerate/cones.hpp"
#include "optface/enumerate/convert.hpp"
#include "support/polyhedra.hpp"

namespace optface::testing {
namespace {

PlainCone cone_of(const DoubleDescription& method) {
  return {plain_rows(method.lines()), plain_rows(method.rays())};
}

PlainCone described(const PlainRows& rows, std::size_t columns,
                    InstructionSet instructions = best_instruction_set()) {
  Control control;
  DoubleDescription method(matrix_of(rows, columns), control, instructions);
  method.advance(kUnlimitedWork);
  EXPECT_TRUE(all_primitive(plain_rows(method.rays())));
  return cone_of(method);
}

TEST(DoubleDescription, AgreesWithBruteForce) {
  const std::vector<InstructionSet> sets = supported_instruction_sets();
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const std::size_t columns = random.below(7);
    const PlainRows rows = degenerate_rows(random, random.below(12), columns);
    const PlainCone expected = brute_force_cone(rows, {}, columns);
    for (const InstructionSet set : sets) {
      ASSERT_EQ(described(rows, columns, set), expected) << seed << ' ' << name_of(set);
    }
  }
}

TEST(DoubleDescription, IsExactAroundEachWordSize) {
  for (const unsigned bits : {14, 15, 29, 30, 31, 32, 59, 60, 61, 62, 63, 64, 127, 900}) {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      Random random(seed + 100 * bits);
      const std::size_t columns = 2 + random.below(4);
      PlainRows rows = degenerate_rows(random, 8, columns);
      shear(random, rows, columns, bits);
      if (seed % 3 == 0) rows.back().back() += 1;  // nearly a tie
      ASSERT_EQ(described(rows, columns), brute_force_cone(rows, {}, columns))
          << bits << ' ' << seed;
    }
  }
}

TEST(DoubleDescription, TakesRowsLaterAndInAnyOrder) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const std::size_t columns = 2 + random.below(7);
    const PlainRows rows = degenerate_rows(random, 5 + random.below(20), columns);
    const Matrix matrix = matrix_of(rows, columns);
    Control control;
    DoubleDescription method(Matrix(0, columns), control);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      method.add_row(matrix.row(i));
      method.advance(random.below(2000));
    }
    method.advance(kUnlimitedWork);
    ASSERT_EQ(cone_of(method), described(rows, columns)) << seed;
  }
}

// Patterns of one, two, four and sixteen words; and, the other way, thousands of simple rays.
TEST(DoubleDescription, ConvertsCubesAndCrossPolytopes) {
  for (const InstructionSet set : supported_instruction_sets()) {
    for (const std::size_t d : {6, 7, 8, 10}) {
      const PlainRows cube = cube_points(d, -1, 1);
      EXPECT_EQ(described(cube, d + 1, set), PlainCone({}, cross_points(d))) << d;
      EXPECT_EQ(described(cross_points(d), d + 1, set), PlainCone({}, cube)) << d;
    }
  }
}

// Large enough for sorted trees, with many pairs that need a witness.
TEST(DoubleDescription, AgreesWithPivotingOnZeroOnePolytopes) {
  for (const std::size_t count : {50, 100, 150}) {
    Random random(count);
    PlainRows points = cube_points(8, 0, 1);
    random.shuffle(points);
    points.resize(count);
    Description hull{Representation::generators, 8, {}};
    for (const PlainVector& point : points) hull.rows.push_back({point});
    PlainAnswer facets(hull);
    Control control;
    convert(hull, Method::bas, facets, control);
    const PlainCone expected = facets.cone();
    for (const InstructionSet set : supported_instruction_sets()) {
      EXPECT_EQ(described(points, 9, set), expected) << count << ' ' << name_of(set);
    }
  }
}

TEST(DoubleDescription, CountsTheFacetsOfCutPolytopes) {
  for (const InstructionSet set : supported_instruction_sets()) {
    EXPECT_EQ(described(cut_points(5), 11, set).rays.size(), 56U);
    EXPECT_EQ(described(cut_points(6), 16, set).rays.size(), 368U);
  }
}

TEST(DoubleDescription, GivesTheSameRaysAtEveryBudgetAndRowOrder) {
  PlainRows rows = cut_points(6);
  Control control;
  DoubleDescription whole(matrix_of(rows, 16), control);
  whole.advance(kUnlimitedWork);
  Random random(1);
  for (std::uint64_t budget = 1; budget < whole.work_done(); budget *= 3) {
    random.shuffle(rows);
    DoubleDescription paused(matrix_of(rows, 16), control);
    std::uint64_t granted = budget;
    for (; !paused.advance(budget); granted += budget) ASSERT_GE(paused.work_done(), granted);
    EXPECT_LT(paused.work_done(), granted + whole.work_done() / 10);
    EXPECT_EQ(paused.work_done(), whole.work_done());
    EXPECT_EQ(plain_rows(paused.rays()), plain_rows(whole.rays())) << budget;
  }
}

TEST(DoubleDescription, ReportsStatisticsAndObeysItsControl) {
  const Matrix rows = matrix_of(cross_points(16), 17);
  Control control;
  DoubleDescription(rows, control).advance(kUnlimitedWork);
  EXPECT_GE(control.statistics.peak_rays.value(), 1U << 16);
  EXPECT_GE(control.statistics.intermediate_rays.value(), control.statistics.peak_rays.value());

  DoubleDescription interrupted(rows, control);
  ASSERT_FALSE(interrupted.advance(10'000));
  control.stop(StopReason::interrupted);
  EXPECT_THROW(interrupted.advance(kUnlimitedWork), Stopped);

  Control guarded;
  std::size_t asked = 0;
  guarded.guard_memory([&](std::size_t bytes) { return (asked += bytes) < 1'000'000; });
  EXPECT_THROW(DoubleDescription(rows, guarded).advance(kUnlimitedWork), Stopped);
  EXPECT_EQ(guarded.stop_reason(), StopReason::memory_limit);
}

}  // namespace
}  // namespace optface::testing
