#include "optface/runtime/parallel/thread_pool.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <stdexcept>

namespace optface {
namespace {

TEST(ThreadPool, RunsEachIndexOnceWithOneWorkerAtATime) {
  for (const std::size_t size : {1, 2, 5}) {
    ThreadPool pool(size);
    for (std::size_t count = 0; count < 200; count += 7) {
      std::vector<int> calls(count);
      std::vector<std::size_t> sums(size);  // a race here shows under ThreadSanitizer
      pool.for_each(count, [&](std::size_t i, std::size_t worker) {
        ++calls[i];
        sums.at(worker) += i + 1;
      });
      EXPECT_EQ(calls, std::vector<int>(count, 1));
      EXPECT_EQ(std::accumulate(sums.begin(), sums.end(), 0UL), count * (count + 1) / 2);
    }
  }
}

TEST(ThreadPool, ReallyRunsTasksAtOnce) {
  ThreadPool pool(3);
  std::atomic<int> arrived = 0;
  pool.for_each(3, [&](std::size_t, std::size_t) {
    for (++arrived; arrived < 3;) std::this_thread::yield();
  });
  EXPECT_EQ(arrived, 3);
}

TEST(ThreadPool, NestsGroupsOfEveryGrain) {
  ThreadPool pool(4);
  std::atomic<int> slices = 0;
  TaskGroup blocks(pool, Grain::block);
  for (int block = 0; block < 10; ++block) {
    blocks.spawn([&] {
      TaskGroup walks(pool, Grain::walk);
      const auto walk = [&] { pool.for_each(10, [&](std::size_t, std::size_t) { ++slices; }); };
      walks.run_and_wait([&] {
        for (int i = 0; i < 9; ++i) walks.spawn(walk);
        walk();
      });
    });
  }
  blocks.run_and_wait([] {});
  EXPECT_EQ(slices, 1000);
}

TEST(ThreadPool, PassesOnAnExceptionAndStaysUsable) {
  ThreadPool pool(3);
  const auto fail_at_50 = [](std::size_t i, std::size_t) {
    if (i == 50) throw std::range_error("50");
  };
  EXPECT_THROW(pool.for_each(100, fail_at_50), std::range_error);
  EXPECT_NO_THROW(pool.for_each(50, fail_at_50));
}

TEST(ThreadPool, LetsNoStopHideAnotherFailure) {
  ThreadPool pool(2);
  TaskGroup group(pool, Grain::walk);
  std::atomic<bool> has_begun = false;
  group.spawn([&] {
    for (has_begun = true; !group.has_failed();) std::this_thread::yield();
    throw std::range_error("later");
  });
  const auto stop = [&] {
    while (!has_begun) std::this_thread::yield();
    throw Stopped(StopReason::interrupted);
  };
  EXPECT_THROW(group.run_and_wait(stop), std::range_error);
}

}  // namespace
}  // namespace optface
