#include "checker/rank.hpp"

#include <gtest/gtest.h>

#include "support/random.hpp"

namespace optface::testing {
namespace {

// Rows with a planted rank: a triangular basis, and sparse combinations of it.
TEST(ModularRank, FindsAPlantedRankAndNoMore) {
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

}  // namespace
}  // namespace optface::testing
