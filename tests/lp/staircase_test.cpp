// What long chains of periods need: separate denominators, and solves block by block. The oracle is
// GMP's rational arithmetic.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "lp/programs.hpp"
#include "lp/proofs.hpp"
#include "optface/linear_algebra/block_triangular.hpp"

namespace optface::testing {
namespace {

mpq_class entry_of(const RunningVector& vector, std::size_t i) {
  return Rational(vector[i], vector.denominator(i)).to_mpq();
}

TEST(RunningVector, BothKindsFollowRationalArithmetic) {
  constexpr std::size_t kSize = 12;
  for (unsigned seed = 0; seed < 40 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto number = [&]() -> mpz_class {
      return (mpz_class(random.between(-9, 9)) << random.below(1 + 20 * (seed / 2))) * 2 + 1;
    };
    RunningVector vector(kSize, seed % 2 == 0 ? Denominators::separate : Denominators::common);
    Point expected(kSize);
    for (int step = 0; step < 25; ++step) {
      IntegerTerms terms;
      for (std::size_t i = 0; i < kSize; ++i) {
        if (random.one_in(3) || i + 1 == kSize) terms.push_back({i, Integer(number())});
      }
      const auto& [first, rate] = terms.front();
      mpq_class factor = -expected[first] / rate.to_mpz();
      if (random.one_in(2)) {
        vector.lower_by(first, Integer(vector[first]), rate, terms);
      } else {
        factor = mpq_class(1, abs(number()));
        vector.add(ScaledVector{terms, Integer(factor.get_den())});
      }
      mpq_class sum;
      for (const auto& [i, value] : terms) {
        expected[i] += factor * value.to_mpz();
        sum += expected[i] * value.to_mpz();
      }
      for (std::size_t i = 0; i < kSize; ++i) EXPECT_EQ(entry_of(vector, i), expected[i]);
      EXPECT_EQ(vector.dot(terms).to_mpq(), sum);
    }
  }
}

// Diagonally dominant blocks of up to four unknowns, which also use earlier ones. The unknowns are
// shuffled.
std::vector<IntegerTerms> block_system(Random& random, std::size_t size) {
  std::vector<std::size_t> name(size);
  std::iota(name.begin(), name.end(), 0);
  for (std::size_t j = 1; j < size; ++j) std::swap(name[j], name[random.below(j + 1)]);
  std::vector<IntegerTerms> equations(size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < std::min(size, i / 4 * 4 + 4); ++j) {
      if (j == i || random.one_in(j / 4 == i / 4 ? 2 : 2 * size)) {
        equations[i].push_back({name[j], j == i ? random.between(20, 99) : random.between(1, 5)});
      }
    }
  }
  std::ranges::reverse(equations);
  return equations;
}

TEST(BlockTriangular, SolvesTheSystemAndReachesEveryNonzero) {
  std::size_t unreached = 0;
  for (unsigned seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t size = 1 + seed % 40;
    const std::vector<IntegerTerms> equations = block_system(random, size);
    SparseVector b;
    std::vector<std::size_t> sources;
    for (std::size_t i = 0; i < size; ++i) {
      if (!random.one_in(6)) continue;
      b.push_back({i, Rational(random.between(1, 9), random.between(1, 9))});
      sources.push_back(i);
    }
    Control control;
    EXPECT_FALSE(solve_by_blocks(equations, b, 0, control));
    const SparseVector found = solve_by_blocks(equations, b, 4, control).value();
    const Point x = spread(found, size);
    Point sums(size);
    for (std::size_t i = 0; i < size; ++i) {
      for (const auto& [j, a] : equations[i]) sums[i] += a.to_mpz() * x[j];
    }
    EXPECT_EQ(sums, spread(b, size));

    const std::vector<std::size_t> reached = reached_unknowns(equations, sources, control);
    for (const Term& term : found) EXPECT_TRUE(std::ranges::binary_search(reached, term.index));
    unreached += size - reached.size();
  }
  EXPECT_GT(unreached, 1000U);
}

// Each period has two unknowns and a determinant of its own, and one value passes to the next.
TEST(BlockTriangular, GivesALongStaircaseItsExactOptimum) {
  constexpr std::size_t kPeriods = 250;
  Random random(1);
  LinearProgram lp;
  for (std::size_t t = 0; t < kPeriods; ++t) {
    for (std::size_t k = 0; k < 2; ++k) {
      const auto entry = [&](std::size_t row) -> LinearProgram::Entry {
        return {2 * t + row, random.between(1, 99) + (row == k ? 1000 : 0)};
      };
      lp.columns.push_back({"", {0, {}}, -1, {entry(0), entry(1)}});
      lp.rows.push_back({"", {{}, random.between(500, 600)}});
    }
    if (t % 5 != 4) lp.columns.back().entries.push_back({2 * t + 2, 1});
  }
  Control control;
  const SimplexResult result = find_optimal_basis(lp, {.use_hint = HintUse::always}, control);
  ASSERT_EQ(result.status, Outcome::optimal);
  expect_proven(lp, result);
}

}  // namespace
}  // namespace optface::testing
