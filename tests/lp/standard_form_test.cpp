#include "optface/lp/standard_form.hpp"

#include <gtest/gtest.h>

#include "optface/lp/minimal_form.hpp"
#include "support/brute_force.hpp"
#include "support/random.hpp"

namespace optface {
namespace {

using testing::PlainRows;

// Beale's example, with each row scaled to integers. The largest-coefficient rule cycles on it.
TEST(StandardForm, BealesExampleEnds) {
  Tableau table(Matrix::of({{0, -25, 6000, 4, -900},
                            {0, -50, 9000, 2, -300},
                            {1, 0, 0, -1, 0},
                            {0, 75, -15000, 2, -600}}));
  Control control;
  ASSERT_TRUE(maximize(table, 3, Row(3), control));
  EXPECT_EQ(table.coefficient(Row(3), kConstant), 5);  // 100 times 1/20
}

TEST(StandardForm, MinimalFormHasTheDimensionAndFacetsThatBruteForceFinds) {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    testing::Random random(seed);
    const std::size_t n = 2 + random.below(3);
    Matrix forms(random.below(7), n);
    PlainRows rows(n - 1, testing::PlainVector(n));
    for (std::size_t j = 1; j < n; ++j) rows[j - 1][j] = 1;
    for (std::size_t i = 0; i < forms.rows(); ++i) {
      rows.emplace_back();
      for (std::size_t j = 0; j < n; ++j) {
        forms(i, j) = random.between(-1, j == 0 ? 2 : 1);
        rows.back().emplace_back(forms(i, j).to_mpz());
      }
    }
    const testing::PlainCone cone = testing::brute_force_polyhedron(rows, {}, n);

    Tableau table(forms);
    std::size_t constrained = table.row_count();
    Control control;
    ASSERT_EQ(make_feasible(table, constrained, control), !cone.rays.empty()) << seed;
    if (cone.rays.empty()) continue;
    remove_implied_equations(table, constrained, control, [] { return true; });
    remove_redundant_rows(table, constrained, control, [] { return true; });

    const std::size_t rank = testing::echelon_form({cone.rays.begin(), cone.rays.end()}).size();
    std::set<PlainRows> facets;
    for (const testing::PlainVector& row : rows) {
      PlainRows on;
      std::ranges::copy_if(cone.rays, std::back_inserter(on),
                           [&](const auto& ray) { return testing::plain_dot(row, ray) == 0; });
      const bool has_vertex = std::ranges::any_of(on, [](const auto& ray) { return ray[0] != 0; });
      if (has_vertex && testing::echelon_form(on).size() + 1 == rank) facets.insert(on);
    }
    ASSERT_EQ(table.column_count(), rank) << seed;
    ASSERT_EQ(table.variable_count() - 1, facets.size()) << seed;
  }
}

}  // namespace
}  // namespace optface
