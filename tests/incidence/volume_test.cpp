// Volumes, from both sides and both representations, against Lasserre's recursion.
#include "optface/incidence/volume.hpp"

#include <gtest/gtest.h>

#include "optface/enumerate/row_lists.hpp"
#include "optface/incidence/cell_sums.hpp"
#include "support/polyhedra.hpp"

namespace optface {
namespace {

using namespace optface::testing;
using enum Representation;

// Of a bounded set of rows (b, a): the sum of b / d times each facet's volume over |a|.
mpq_class lasserre_volume(const PlainRows& rows, std::size_t d) {
  std::set<PlainVector> distinct;
  for (const PlainVector& row : rows) {
    const PlainVector normal(row.begin() + 1, row.end());
    if (leading_place(normal) < d) distinct.insert(normalised(row));
    if (leading_place(normal) == d && row[0] < 0) return 0;
  }
  if (d == 0) return 1;
  mpq_class sum;
  for (const PlainVector& facet : distinct) {
    if (facet[0] == 0) continue;
    const std::size_t j = 1 + leading_place({facet.begin() + 1, facet.end()});
    PlainRows section;
    for (PlainVector row : distinct) {
      const mpq_class factor = row[j] / facet[j];
      for (std::size_t k = 0; k <= d; ++k) row[k] -= factor * facet[k];
      row.erase(row.begin() + static_cast<std::ptrdiff_t>(j));
      section.push_back(row);
    }
    sum += facet[0] * lasserre_volume(section, d - 1) / abs(facet[j]);
  }
  return sum / d;
}

// A box around the origin, cut through many of its vertices.
Description cut_box(Random& random) {
  const std::size_t d = 1 + random.below(4);
  std::vector<Description::Entry> rows;
  for (std::size_t j = 0; j < 2 * d; ++j) {
    PlainVector row(d + 1);
    row[0] = random.one_in(6) ? mpq_class((mpz_class(1) << 70) + 1, mpz_class(1) << 70) : 1;
    row[1 + j / 2] = j % 2 == 0 ? 1 : -1;
    rows.push_back({row});
  }
  for (std::size_t cuts = random.below(5); cuts > 0; --cuts) {
    PlainVector row{random.between(1, 2)};
    while (row.size() <= d) row.emplace_back(random.between(-1, 1));
    rows.push_back({row});
  }
  random.shuffle(rows);
  return {inequalities, d, rows};
}

// Into more dimensions, by a map that takes the integer lattice onto itself.
Description embedded(const Description& input, Random& random) {
  const std::size_t d = input.dimension + random.below(3);
  std::vector<Description::Entry> rows = input.rows.to_vector();
  for (Description::Entry& row : rows) row.numbers.resize(d + 1);
  for (std::size_t j = input.dimension + 1; j <= d; ++j) {
    PlainVector equation(d + 1);
    equation[0] = random.between(-3, 3);
    equation[j] = 2;
    const bool is_hidden = random.one_in(2);
    rows.push_back({equation, !is_hidden});
    for (mpq_class& x : equation) x = -x;
    if (is_hidden) rows.push_back({equation});
  }
  for (int shear = 0; shear < 8; ++shear) {
    const std::size_t to = random.below(d + 1);
    const std::size_t from = 1 + random.below(d);
    const long factor = to == from ? 0 : random.between(-2, 2);
    for (Description::Entry& row : rows) row.numbers[to] += factor * row.numbers[from];
  }
  return {inequalities, d, rows};
}

TEST(Volume, BothSidesAgreeWithLasserre) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Description input = cut_box(random);
    const Rational expected(lasserre_volume(rows_of(input, false), input.dimension));
    Control control;
    control.set_threads(1 + seed % 3);
    const RowLists rows = row_lists_of(input, control);
    const RowLists vertices = converted(rows, control);
    const RowLists facets = converted(vertices, control);
    for (const CellSide side : {CellSide::vertices, CellSide::facets}) {
      ASSERT_EQ(sum_cells(rows, vertices, control, side), expected) << seed;
      ASSERT_EQ(sum_cells(vertices, facets, control, side), expected) << seed;
    }
    const Description flat = embedded(input, random);
    const RowLists points = converted(row_lists_of(flat, control), control);
    for (const Description& given : {flat, description_of(points, control)}) {
      const Volume found = find_volume(given, control);
      ASSERT_EQ(found.volume, expected) << seed;
      ASSERT_EQ(found.dimension, input.dimension) << seed;
    }
  }
}

TEST(Volume, TellsEmptyFlatAndUnboundedSetsApart) {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Description input = random_polyhedron(random, inequalities, 3, 9);
    const PlainCone cone =
        brute_force_polyhedron(rows_of(input, false), rows_of(input, true), input.dimension + 1);
    PlainRows all = cone.lines;
    all.insert(all.end(), cone.rays.begin(), cone.rays.end());
    const long dimension = std::ssize(echelon_form(all)) - 1;
    const bool is_bounded = std::ranges::all_of(all, [](const auto& x) { return x[0] != 0; });

    Control control;
    const Volume found = find_volume(input, control);
    ASSERT_EQ(found.dimension, dimension) << seed;
    ASSERT_EQ(found.volume.has_value(), is_bounded) << seed;
    if (is_bounded && dimension == static_cast<long>(input.dimension)) {
      ASSERT_EQ(found.volume, Rational(lasserre_volume(rows_of(input, false), dimension))) << seed;
    } else if (is_bounded) {
      ASSERT_EQ(found.volume->sign(), dimension < 0 ? 0 : 1) << seed;
    }
    const RowLists other = converted(row_lists_of(input, control), control);
    const Volume again = find_volume(description_of(other, control), control);
    ASSERT_EQ(again.dimension, dimension) << seed;
    ASSERT_EQ(again.volume, found.volume) << seed;
  }
}

// Eliminations this long do not keep their early stages.
TEST(Volume, OfASimplexWithoutTwoCornersInManyDimensions) {
  constexpr std::size_t kD = 40;
  Description input{inequalities, kD, {}};
  PlainVector sum(kD + 1, -1);
  sum[0] = 2;
  input.rows.push_back({sum});
  mpq_class expected = mpq_class(mpz_class(1) << kD) - 2;
  for (std::size_t j = 1; j <= kD; ++j) {
    PlainVector row(kD + 1);
    row[j] = 1;
    input.rows.push_back({row});
    row[0] = 1;
    row[j] = -1;
    if (j <= 2) input.rows.push_back({row});
    expected /= j;
  }
  Control control;
  const RowLists rows = row_lists_of(input, control);
  for (const CellSide side : {CellSide::vertices, CellSide::facets}) {
    EXPECT_EQ(sum_cells(rows, converted(rows, control), control, side), Rational(expected));
  }
}

}  // namespace
}  // namespace optface
