// Double description on minors, and the choice of method on long numbers.
#include <gtest/gtest.h>

#include <memory>

#include "enumerate/cones.hpp"
#include "optface/enumerate/double_description/double_description.hpp"
#include "support/families.hpp"
#include "support/polyhedra.hpp"

namespace optface::testing {
namespace {

mpz_class long_number(Random& random, std::size_t bits) {
  mpz_class x;
  for (std::size_t i = 0; i <= bits / 64; ++i) x = (x << 64) + random.word();
  return (x >> (64 - bits % 64)) * (random.one_in(2) ? 1 : -1);
}

// Half-spaces around the origin, in general position.
PlainRows long_rows(Random& random, std::size_t count, std::size_t columns, std::size_t bits) {
  PlainRows rows(count, PlainVector(columns));
  for (PlainVector& row : rows) {
    for (mpq_class& x : row) x = long_number(random, bits);
    row[0] = abs(row[0]) + (mpz_class(1) << bits);
  }
  return rows;
}

enum class Shape { generic, mixed_lengths, some_ties, nearly_tied, even, sublattice, count };

PlainRows rows_of_shape(Random& random, Shape shape, std::size_t count, std::size_t columns) {
  const std::size_t bits = std::array{20, 31, 62, 64, 130, 700, 2000}[random.below(7)];
  PlainRows rows = long_rows(random, count, columns, bits);
  if (shape == Shape::nearly_tied) {  // no double tells these from the degenerate rows
    rows = degenerate_rows(random, count, columns);
    for (PlainVector& row : rows) {
      for (mpq_class& x : row) x = x * (mpz_class(1) << bits) + random.between(-9, 9);
    }
  }
  if (shape == Shape::sublattice) {  // all minors share a factor, or all but those of one row
    const PlainRows basis = long_rows(random, columns, columns, 10 + random.below(60));
    const mpz_class modulus = 1 + abs(long_number(random, 40 + random.below(100)));
    for (PlainVector& row : std::span(rows).subspan(random.below(2))) {
      const PlainVector weights = row;
      for (std::size_t j = 0; j < columns; ++j) {
        row[j] = weights[0] * basis[0][j];
        for (std::size_t k = 1; k < columns; ++k) row[j] += modulus * weights[k] * basis[k][j];
      }
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (shape == Shape::mixed_lengths) {
      rows[i] = long_rows(random, 1, columns, 1 + random.below(bits))[0];
      rows[i][1 + random.below(columns - 1)] = long_number(random, random.below(2 * bits));
    } else if (shape == Shape::some_ties && i > 1 && random.one_in(3)) {
      const PlainVector a = rows[random.below(i)];
      const PlainVector b = rows[random.below(i)];
      const long factor = random.between(-1, 2);
      for (std::size_t j = 0; j < columns; ++j) rows[i][j] = 2 * a[j] + factor * b[j];
    } else if (shape == Shape::even) {
      rows[i][1] *= mpz_class(1) << bits / 2;
    }
  }
  return rows;
}

// Calls test(random, rows, columns) on small cones of every shape.
template <class Test>
void for_each_long_cone(std::uint64_t seeds, Test test) {
  for (std::uint64_t seed = 0; seed < seeds && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t columns = 3 + random.below(3);
    const auto shape = static_cast<Shape>(seed % static_cast<int>(Shape::count));
    test(random, rows_of_shape(random, shape, columns + 4 + random.below(2), columns), columns);
  }
}

PlainCone checked_cone(const DoubleDescription& method) {
  EXPECT_TRUE(all_primitive(plain_rows(method.rays())));
  return {plain_rows(method.lines()), plain_rows(method.rays())};
}

std::unique_ptr<DoubleDescription> saved_and_restored(const DoubleDescription& method,
                                                      const Matrix& rows, Control& control) {
  Encoder out;
  method.save(out);
  Decoder in(out.bytes());
  return std::make_unique<DoubleDescription>(in, rows, control);
}

TEST(LongNumbers, GiveTheRaysOfBruteForce) {
  std::size_t with_minors = 0;
  for_each_long_cone(120, [&](Random&, const PlainRows& rows, std::size_t columns) {
    Control control;
    DoubleDescription method(matrix_of(rows, columns), control);
    method.advance(kUnlimitedWork);
    with_minors += method.rays().holds_minors() ? 1 : 0;
    EXPECT_EQ(checked_cone(method), brute_force_cone(rows, {}, columns));
  });
  EXPECT_GT(with_minors, 60U);
}

TEST(LongNumbers, ResumeAtAnyPoint) {
  std::size_t with_minors = 0;
  for_each_long_cone(300, [&](Random& random, const PlainRows& plain, std::size_t columns) {
    const Matrix rows = matrix_of(plain, columns);
    Control control;
    DoubleDescription whole(rows, control);
    whole.advance(kUnlimitedWork);
    auto method = std::make_unique<DoubleDescription>(rows, control);
    while (!method->lines().empty() && !method->advance(1000)) {
    }
    while (!method->advance(1 + random.below(whole.work_done() / 10))) {
      method = saved_and_restored(*method, rows, control);
    }
    with_minors += method->rays().holds_minors() ? 1 : 0;
    EXPECT_EQ(checked_cone(*method), checked_cone(whole));
  });
  EXPECT_GT(with_minors, 150U);
}

// Short rows come first, so the entries widen while threads are making rays.
TEST(LongNumbers, GiveTheSameRaysAndWorkOnAnyThreads) {
  Random random(1);
  PlainRows plain = long_rows(random, 12, 8, 20);
  for (const PlainVector& row : long_rows(random, 12, 8, 200)) plain.push_back(row);
  const Matrix rows = matrix_of(plain, 8);
  Control alone;
  DoubleDescription expected(rows, alone);
  expected.advance(kUnlimitedWork);
  EXPECT_TRUE(expected.rays().holds_minors());
  Control control;
  control.set_threads(3);
  DoubleDescription method(rows, control);
  method.advance(kUnlimitedWork);
  EXPECT_TRUE(thread_pool_of(control).has_started());
  EXPECT_TRUE(plain_rows(method.rays()) == plain_rows(expected.rays()));
  EXPECT_EQ(method.work_done(), expected.work_done());
}

TEST(LongNumbers, LeaveOutAFactorThatAllMinorsShare) {
  Random random(4);
  PlainRows rows = long_rows(random, 16, 6, 40);
  Control control;
  DoubleDescription plain(matrix_of(rows, 6), control);
  plain.advance(kUnlimitedWork);
  const mpz_class scale = abs(long_number(random, 300));
  for (PlainVector& row : rows) {
    for (mpq_class& x : std::span(row).subspan(1)) x *= scale;
  }
  DoubleDescription scaled(matrix_of(rows, 6), control);
  scaled.advance(kUnlimitedWork);
  EXPECT_TRUE(scaled.rays().holds_minors());
  PlainRows expected = plain_rows(plain.rays());
  for (PlainVector& ray : expected) ray[0] *= scale;
  EXPECT_EQ(checked_cone(scaled), PlainCone({}, expected));
}

// The minors of points on the moment curve share long Vandermonde factors.
TEST(LongNumbers, AreNotKeptAsMinorsThatMostlyCancel) {
  PlainRows rows;
  for (long t = 1; t <= 16; ++t) {
    PlainVector& row = rows.emplace_back(1, 1);
    while (row.size() < 9) row.emplace_back(row.back() * t * t * t);
  }
  Control control;
  DoubleDescription method(matrix_of(rows, 9), control);
  EXPECT_TRUE(method.favours_minors());
  method.advance(kUnlimitedWork);
  EXPECT_FALSE(method.favours_minors());
  EXPECT_EQ(method.rays().size(), 660U);  // 16 / 12 C(12, 4)
}

PlainCone vertices_by(Method method, const PlainRows& rows, Control& control,
                      const SearchOptions& options = {}) {
  const System system{matrix_of(rows, rows[0].size()), {}};
  PlainAnswer answer(Representation::generators, rows[0].size() - 1);
  enumerate_by(method, pointed(system), answer, control, options);
  return answer.cone();
}

TEST(LongNumbers, GiveTheSameVerticesByPivoting) {
  for_each_long_cone(100, [&](Random&, const PlainRows& rows, std::size_t columns) {
    if (echelon_form(rows).size() < columns) return;
    Control control;
    EXPECT_EQ(vertices_by(Method::bas, rows, control), vertices_by(Method::dd, rows, control));
  });
}

TEST(LongNumbers, AreLeftToDoubleDescriptionUnlessRowsAreWantedEarly) {
  Random random(2);
  const PlainRows rows = long_rows(random, 24, 7, 100);
  Control control;
  const PlainCone cone = vertices_by(Method::automatic, rows, control);
  EXPECT_LT(control.statistics.bases.value(), cone.rays.size() / 10);
  Control early;
  EXPECT_EQ(vertices_by(Method::automatic, rows, early, {.wants_rows_early = true}), cone);
  EXPECT_EQ(early.statistics.intermediate_rays.value(), 0U);
}

// Double description would pass through the 2^24 corners of the cube.
TEST(LongNumbers, AreLeftToPivotingIfFewRaysSurvive) {
  constexpr std::size_t kDimension = 24;
  const mpz_class unit = mpz_class(1) << 40;
  Random random(3);
  PlainRows rows(2 * kDimension + 1, PlainVector(kDimension + 1));
  for (std::size_t i = 0; i < kDimension; ++i) {
    rows[i][1 + i] = unit;
    rows[kDimension + i][0] = 2 * unit;
    rows[kDimension + i][1 + i] = rows.back()[1 + i] = -unit;
  }
  rows.back()[0] = 3 * unit;
  for (PlainVector& row : rows) {
    for (mpq_class& x : row) x += random.between(1, 1000);
  }
  Control control;
  EXPECT_EQ(vertices_by(Method::automatic, rows, control).rays.size(), kDimension * kDimension + 1);
  EXPECT_LT(control.statistics.peak_rays.value(), 10'000U);
}

}  // namespace
}  // namespace optface::testing
