#include "optface/runtime/parallel/team.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <stdexcept>

namespace optface {
namespace {

TEST(Team, RunsEachIndexOnceOnASeatOfItsOwn) {
  for (const std::size_t size : {1, 2, 5}) {
    Team team(size);
    for (std::size_t count = 0; count < 200; count += 7) {
      std::vector<int> calls(count);
      std::vector<std::size_t> sums(size);  // a race here shows under ThreadSanitizer
      team.for_each(count, [&](std::size_t i, std::size_t seat) {
        ++calls[i];
        sums.at(seat) += i + 1;
      });
      EXPECT_EQ(calls, std::vector<int>(count, 1));
      EXPECT_EQ(std::accumulate(sums.begin(), sums.end(), 0UL), count * (count + 1) / 2);
    }
  }
}

TEST(Team, ReallyRunsTasksAtOnce) {
  Team team(3);
  std::atomic<int> arrived = 0;
  team.for_each(3, [&](std::size_t, std::size_t) {
    for (++arrived; arrived < 3;) std::this_thread::yield();
  });
  EXPECT_EQ(arrived, 3);
}

TEST(Team, NestsGroupsOfEveryGrain) {
  Team team(4);
  std::atomic<int> slices = 0;
  TaskGroup blocks(team, Grain::block);
  for (int block = 0; block < 10; ++block) {
    blocks.spawn([&] {
      TaskGroup walks(team, Grain::walk);
      const auto walk = [&] { team.for_each(10, [&](std::size_t, std::size_t) { ++slices; }); };
      walks.run_and_wait([&] {
        for (int i = 0; i < 9; ++i) walks.spawn(walk);
        walk();
      });
    });
  }
  blocks.wait();
  EXPECT_EQ(slices, 1000);
}

TEST(Team, PassesOnAnExceptionAndStaysUsable) {
  Team team(3);
  const auto fail_at_50 = [](std::size_t i, std::size_t) {
    if (i == 50) throw std::range_error("50");
  };
  EXPECT_THROW(team.for_each(100, fail_at_50), std::range_error);
  EXPECT_NO_THROW(team.for_each(50, fail_at_50));
}

TEST(Team, LetsNoStopHideAnotherFailure) {
  Team team(2);
  TaskGroup group(team, Grain::walk);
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
