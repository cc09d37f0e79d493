#include <gtest/gtest.h>

#include <stdexcept>

#include "optface/runtime/parallel/ordered_loop.hpp"
#include "optface/runtime/parallel/sort.hpp"
#include "support/random.hpp"

namespace optface::testing {
namespace {

TEST(LoopThreads, SortAsOneThreadDoes) {
  for (const std::size_t threads : {1, 2, 5}) {
    for (const std::size_t size : {0, 1, 300, 20'000}) {
      Random random(size);
      std::vector<std::size_t> items(size);
      for (std::size_t& item : items) item = random.below(threads == 2 ? 3 : size);
      Control control;
      control.set_threads(threads);
      const std::vector<std::size_t> sorted = sorted_in_parallel(items, std::less(), 1000, control);
      std::sort(items.begin(), items.end());
      EXPECT_TRUE(sorted == items) << threads << ' ' << size;
    }
  }
}

TEST(LoopThreads, UseResultsInOrderUntilOneFails) {
  for (const std::size_t threads : {1, 2, 5}) {
    ThreadPool pool(threads);
    std::size_t next = 0;
    const auto make = [](std::size_t i, std::size_t& slot) { slot = i; };
    const auto use = [&](std::size_t slot) {
      if (slot == 3000) throw std::range_error("3000");
      EXPECT_EQ(slot, next++);
    };
    for_each_in_order<std::size_t>(pool, threads, 2000, make, use);
    EXPECT_EQ(std::exchange(next, 0), 2000U);
    EXPECT_THROW(for_each_in_order<std::size_t>(pool, threads, 4000, make, use), std::range_error);
    EXPECT_EQ(next, 3000U);
  }
}

}  // namespace
}  // namespace optface::testing
