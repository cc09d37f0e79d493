#include "checker/rank.hpp"

#include <gtest/gtest.h>

#include "support/random.hpp"

namespace optface::testing {
namespace {

// Rows with a planted rank: a triangular basis, and sparse combinations of it.
TEST(Rank, FindsAPlantedRankAndNoMore) {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const std::size_t width = 1 + random.below(14);
    const std::size_t rank = random.below(width + 1);
    std::vector<checker::Dense> rows(rank + random.below(8), checker::Dense(width));
    for (std::size_t i = 0; i < rank; ++i) {
      rows[i][i] = (mpz_class(1) << random.below(100)) + random.between(0, 2);
      for (std::size_t j = i + 1; j < width; ++j) rows[i][j] = random.between(-3, 3) / 2;
    }
    for (std::size_t step = 0; step < 2 * rows.size(); ++step) {
      const std::size_t from = random.below(rows.size());
      const std::size_t to = random.below(rows.size());
      const long factor = from == to ? 0 : random.between(-2, 2);
      for (std::size_t j = 0; j < width; ++j) rows[to][j] += factor * rows[from][j];
    }

    std::vector<checker::Sparse> sparse(rows.size());
    checker::RowSet set;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < width; ++j) {
        if (rows[i][j] != 0) sparse[i].push_back({j, rows[i][j]});
      }
      set.push_back(&sparse[i]);
    }
    ASSERT_TRUE(checker::has_rank_at_least(set, width, rank)) << seed;
    ASSERT_FALSE(checker::has_rank_at_least(set, width, rank + 1)) << seed;
  }
}

TEST(Rank, DoesNotDependOnThePrime) {
  const mpz_class primes = mpz_class(1'873'452'197) * 2'017'338'467 * 1'594'027'789;
  const checker::Sparse a{{0, 1}, {1, 1}};
  const checker::Sparse b{{0, 1}, {1, 1 + primes}};
  const checker::Sparse c{{2, primes}};
  EXPECT_TRUE(checker::has_rank_at_least({&a, &b, &c}, 3, 3));
  EXPECT_FALSE(checker::has_rank_at_least({&a, &b, &b}, 3, 3));
}

// The path's rows e_j - e_(j+1) span the rows whose sum is zero, and no others.
TEST(Rank, HoldsWhenShortRowsClearLongOnes) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const std::size_t width = 40 + random.below(60);
    std::vector<checker::Sparse> rows;
    for (std::size_t j = 0; j + 1 < width; ++j) rows.push_back({{j, 1}, {j + 1, -1}});
    for (int k = 0; k < 3; ++k) {
      checker::Sparse& row = rows.emplace_back();
      long sum = k == 0 && seed % 2 == 1 ? 1 : 0;
      for (std::size_t j = 0; j < width; ++j) {
        const long value = j + 1 == width ? -sum : random.between(-2, 2);
        if (value != 0) row.push_back({j, value});
        sum += value;
      }
    }
    checker::RowSet set;
    for (const checker::Sparse& row : rows) set.push_back(&row);
    ASSERT_TRUE(checker::has_rank_at_least(set, width, width - 1)) << seed;
    ASSERT_EQ(checker::has_rank_at_least(set, width, width), seed % 2 == 1) << seed;
  }
}

}  // namespace
}  // namespace optface::testing
