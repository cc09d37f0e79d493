#include "optface/incidence/pulling.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <set>

namespace optface::testing {
namespace {

// The facets of a cube of dimension n, with a pyramid raised over it `tips` times.
PointSets pyramid_over_cube(std::size_t n, std::size_t tips) {
  const std::size_t corners = std::size_t{1} << n;
  PointSets walls(corners + tips, 2 * n + tips);
  for (std::size_t wall = 0; wall < walls.size(); ++wall) {
    for (std::size_t p = 0; p < corners; ++p) {
      if (wall >= 2 * n || (p >> wall / 2 & 1) == wall % 2) walls.insert(wall, p);
    }
    for (std::size_t t = 0; t < tips; ++t) {
      if (wall != 2 * n + t) walls.insert(wall, corners + t);
    }
  }
  return walls;
}

// Pulling cuts a cube of dimension n into n! simplices, and a pyramid into as many as its base.
TEST(Pulling, EstimatesCountsAndListsTheCellsOfPyramidsOverCubes) {
  std::uint64_t factorial = 1;
  for (std::size_t n = 2; n <= 7; ++n) {
    factorial *= n;
    for (std::size_t tips = 0; tips <= 2; ++tips) {
      Control control;
      Pulling pulling(pyramid_over_cube(n, tips), n + tips + 1, control);
      const std::uint64_t expected = (2 + tips) * factorial;
      EXPECT_NEAR(pulling.estimate_cells(), static_cast<double>(expected), 0.01);
      while (!pulling.is_finished()) pulling.advance();
      EXPECT_EQ(pulling.cell_count(), expected);

      std::vector<std::uint32_t> places((std::size_t{1} << n) + tips);
      std::iota(places.rbegin(), places.rend(), 0);
      std::set<std::vector<std::uint32_t>> cells;
      for (std::size_t wall = 0; wall < 2 * n + tips; ++wall) {
        pulling.for_each_cell(wall, places, [&](PointSets::View bits) {
          std::vector<std::uint32_t> cell;
          for_each_bit(bits.data(), bits.size(),
                       [&](std::uint32_t point) { cell.push_back(point); });
          EXPECT_EQ(cell.size(), n + tips);
          cells.insert(cell);
        });
      }
      EXPECT_EQ(cells.size(), expected);
    }
  }
}

}  // namespace
}  // namespace optface::testing
