// The incremental hull, on more rows than brute force can take: against double description, and
// against its own definition. convert_test.cpp compares it with brute force.
#include <gtest/gtest.h>

#include "enumerate/searches.hpp"
#include "optface/enumerate/double_description/double_description.hpp"
#include "optface/enumerate/hull/incremental_hull.hpp"
#include "optface/enumerate/integer_rows.hpp"
#include "support/polyhedra.hpp"

namespace optface {
namespace {

using namespace optface::testing;

// Hundreds of rows around a small grid. They may have rays, lines, stated or implied equations, a
// far-off centre, or changes of 2^-k that no double shows.
Description crowded_polyhedron(Random& random) {
  const bool hull = random.one_in(2);
  const std::size_t d = 1 + random.below(4);
  const long range = random.one_in(4) ? 1000 : random.between(1, 4);
  const mpq_class tiny(1, mpz_class(1) << (random.one_in(4) ? 1100 : 40 + random.below(30)));
  const bool is_blurred = random.one_in(3);
  const bool has_rays = random.one_in(3);
  std::vector<Description::Entry> rows(20 + random.below(150));
  for (Description::Entry& row : rows) {
    row.numbers = {has_rays && random.one_in(30) ? 0 : hull ? 1 : random.between(1, 3)};
    for (std::size_t j = 0; j < d; ++j) row.numbers.emplace_back(random.between(-range, range));
    if (is_blurred) row.numbers[1 + random.below(d)] += tiny * random.between(-1, 1);
    if (has_rays && !hull) row.numbers[1] = abs(row.numbers[1]);
  }
  for (std::size_t k = random.one_in(2) ? 0 : random.below(3); k > 0; --k) {
    Description::Entry row = rows[random.below(rows.size())];
    row.numbers[0] = hull || !random.one_in(4) ? 0 : -1;
    row.linear = random.one_in(2);
    rows.push_back(row);
    for (mpq_class& x : row.numbers) x = -x;
    if (!row.linear) rows.push_back(row);
  }
  random.shuffle(rows);

  const bool is_flat = random.one_in(4);
  const mpz_class shift = random.one_in(4) ? mpz_class(1) << random.below(70) : mpz_class(0);
  for (Description::Entry& row : rows) {
    if (is_flat) {
      const mpq_class dependent = 2 * row.numbers[1] - row.numbers[d] / 3;
      row.numbers.push_back(dependent);
    }
    row.numbers[hull ? 1 : 0] += shift * row.numbers[hull ? 0 : 1];
  }
  return {hull ? Representation::generators : Representation::inequalities, d + (is_flat ? 1 : 0),
          rows};
}

FoundRows converted_rows(const Description& input, Method method) {
  RowGatherer gatherer;
  Control control;
  convert(input, method, gatherer, control);
  return gatherer.rows;
}

Matrix integer_matrix(const Description& input) {
  Matrix rows(input.rows.size(), input.dimension + 1);
  for (std::size_t i = 0; i < rows.rows(); ++i) write_integer_row(input.rows, i, rows.row(i));
  return rows;
}

PlainRows plain_vectors(const auto& list) {
  PlainRows rows;
  for (std::size_t i = 0; i < list.size(); ++i) {
    rows.emplace_back();
    for (const Integer& x : list[i].entries) rows.back().emplace_back(x.to_mpz());
  }
  return rows;
}

PlainCone cone_by_double_description(const Matrix& rows, std::span<const std::size_t> equations) {
  Matrix all(rows.rows() + equations.size(), rows.columns());
  for (std::size_t i = 0; i < all.rows(); ++i) {
    const bool is_negated = i >= rows.rows();
    std::ranges::copy(rows.row(is_negated ? equations[i - rows.rows()] : i), all.row(i).begin());
    if (is_negated) negate(all.row(i));
  }
  Control control;
  DoubleDescription cone(all, control);
  cone.advance(kUnlimitedWork);
  return {plain_vectors(cone.lines()), plain_vectors(cone.rays())};
}

TEST(Hull, GivesTheSameRowsAsDoubleDescription) {
  for (unsigned seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Description input = crowded_polyhedron(random);
    const FoundRows expected = converted_rows(input, Method::dd);
    ASSERT_EQ(converted_rows(input, seed % 2 == 0 ? Method::hull : Method::automatic), expected)
        << seed;
  }
}

// Part of a grid in dimension 6, with one equation or line.
TEST(Hull, IsRacedWhereItsFacetsAreLarge) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    Random random(seed);
    const bool hull = seed % 2 == 0;
    Description input{hull ? Representation::generators : Representation::inequalities, 7, {}};
    for (int k = 0; k < 1000; ++k) {
      Description::Entry row{{1}};
      for (int j = 0; j < 6; ++j) row.numbers.emplace_back(random.between(-1, 1));
      row.numbers.push_back(row.numbers[1]);
      input.rows.push_back(row);
    }
    RowGatherer gatherer;
    Control control;
    convert(input, Method::automatic, gatherer, control);
    EXPECT_GT(control.statistics.intermediate_rays.value(), 0U) << seed;
    ASSERT_EQ(gatherer.rows, converted_rows(input, Method::hull)) << seed;
  }
}

TEST(Hull, IsRightInAnyDimension) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    Random random(seed);
    const std::size_t length = 7 + seed % 6;
    Matrix rows(length + 3, length);
    const long range = (1L << random.below(62)) + 1;
    for (std::size_t i = 0; i < rows.rows(); ++i) {
      for (Integer& x : rows.row(i)) x = random.between(-range, range);
      rows(i, 0) = abs(rows(i, 0));
    }
    Control control;
    IncrementalHull hull(rows, control);
    ASSERT_TRUE(hull.advance(kUnlimitedWork));
    ASSERT_EQ(PlainCone({}, plain_vectors(hull.rays())), cone_by_double_description(rows, {}))
        << seed;
  }
}

TEST(Hull, ItsExtremeRowsDescribeTheConeAndNoneIsSpare) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Matrix rows = integer_matrix(
        seed % 10 == 0 ? crowded_polyhedron(random)
                       : random_polyhedron(random, Representation::generators, 4, 24));
    std::vector<std::size_t> stated;
    if (rows.rows() > 0 && random.one_in(4)) stated.push_back(random.below(rows.rows()));
    const PlainCone expected = cone_by_double_description(rows, stated);

    Control control;
    IncrementalHull hull(rows, control, stated);
    hull.advance(kUnlimitedWork);
    std::vector<std::size_t> kept = hull.equations();
    std::vector<std::size_t> equations(kept.size());
    std::iota(equations.begin(), equations.end(), 0);
    std::ranges::copy(hull.extreme_rows(), std::back_inserter(kept));
    ASSERT_EQ(cone_by_double_description(rows.select_rows(kept), equations), expected) << seed;
    for (std::size_t k = equations.size(); k < std::min<std::size_t>(kept.size(), 16); ++k) {
      std::vector<std::size_t> fewer = kept;
      fewer.erase(fewer.begin() + static_cast<long>(k));
      ASSERT_NE(cone_by_double_description(rows.select_rows(fewer), equations), expected) << seed;
    }
  }
}

TEST(Hull, GoesOnFromWhatItSavedAfterAnyStep) {
  std::size_t saves = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Matrix rows = integer_matrix(crowded_polyhedron(random));
    Control control;
    std::optional<IncrementalHull> hull(std::in_place, rows, control);
    for (; !hull->advance(1 + random.below(20'000)); ++saves) {
      Encoder out;
      hull->save(out);
      Decoder in(out.bytes());
      hull.emplace(rows, control).restore(in);
      ASSERT_EQ(in.left(), 0U);
      hull->advance(hull->work_done() + 1);  // past the work of restoring
    }
    const PlainCone expected = cone_by_double_description(rows, {});
    ASSERT_EQ(PlainCone(PlainRows(expected.lines.begin(), expected.lines.end()),
                        plain_vectors(hull->rays())),
              expected)
        << seed;
  }
  EXPECT_GT(saves, 40U);
}

TEST(Hull, TenTimesThePointsCostAboutTenTimesTheWork) {
  const auto work = [](std::size_t count) {
    Random random(count);
    Matrix rows(count, 4);
    for (std::size_t i = 0; i < count; ++i) {  // on a paraboloid, so all are vertices
      const long x = random.between(-100'000, 100'000);
      const long y = random.between(-100'000, 100'000);
      std::ranges::copy(std::array{1L, x, y, x * x + y * y}, rows.row(i).begin());
    }
    Control control;
    IncrementalHull hull(rows, control);
    hull.advance(kUnlimitedWork);
    EXPECT_EQ(hull.extreme_rows().size(), count);
    return hull.work_done();
  };
  EXPECT_LT(work(10'000), 15 * work(1000));
}

}  // namespace
}  // namespace optface
