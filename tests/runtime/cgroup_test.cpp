#include "optface/runtime/cgroup.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>

#include "support/scratch.hpp"

namespace optface {
namespace {

using Figures = std::pair<std::size_t, std::size_t>;

// The memory and the cores on a system that has just these files.
Figures limits_among(const std::map<std::string, std::string>& files) {
  const testing::ScratchFolder scratch;
  const std::filesystem::path root = scratch.folder();
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  const Cgroups groups(root.string());
  return {groups.memory(), groups.cores()};
}

TEST(Cgroups, WithoutThemNothingIsLimited) {
  EXPECT_EQ(limits_among({}), Figures(Cgroups::kUnlimited, Cgroups::kUnlimited));
}

TEST(Cgroups, Version2TakesTheLeastOverTheAncestors) {
  EXPECT_EQ(limits_among({{"proc/self/cgroup", "0::/slurm/job:7/step"},
                          {"proc/self/mountinfo",
                           "1 0 8:1 / / rw - ext4 /dev/sda1 rw\n"
                           "2 1 0:2 / /my\\040groups rw shared:4 - cgroup2 cgroup2 rw"},
                          {"my groups/slurm/memory.max", "9000"},
                          {"my groups/slurm/cpu.max", "250000 100000"},
                          {"my groups/slurm/job:7/memory.max", "7000"},
                          {"my groups/slurm/job:7/memory.high", "6000"},
                          {"my groups/slurm/job:7/cpu.max", "800000 100000"},
                          {"my groups/slurm/job:7/step/memory.max", "max"},
                          {"my groups/slurm/job:7/step/cpu.max", "max 100000"},
                          {"my groups/slurm/other/memory.max", "1"}}),
            Figures(6000, 3));
}

TEST(Cgroups, Version1HasAGroupForEachController) {
  EXPECT_EQ(
      limits_among({{"proc/self/cgroup", "3:cpuset:/b\n2:cpu,cpuacct:/c\n1:memory:/a/b\n0::/"},
                    {"proc/self/mountinfo",
                     "1 0 0:1 / /g/cpuset rw - cgroup cgroup rw,cpuset\n"
                     "2 0 0:2 / /g/cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
                     "3 0 0:3 / /g/memory rw - cgroup cgroup rw,memory\n"
                     "4 0 0:4 / /g/unified rw - cgroup2 cgroup2 rw"},
                    {"g/memory/memory.limit_in_bytes", "9223372036854771712"},
                    {"g/memory/a/memory.limit_in_bytes", "5000"},
                    {"g/memory/a/b/memory.limit_in_bytes", "8000"},
                    {"g/memory/c/memory.limit_in_bytes", "1"},
                    {"g/cpu/cpu.cfs_quota_us", "-1"},
                    {"g/cpu/cpu.cfs_period_us", "100000"},
                    {"g/cpu/c/cpu.cfs_quota_us", "200000"},
                    {"g/cpu/c/cpu.cfs_period_us", "50000"}}),
      Figures(5000, 4));
}

TEST(Cgroups, AContainerSeesOnlyPartOfTheTree) {
  const auto memory_in = [](const std::string& group) {
    return limits_among({{"proc/self/cgroup", "1:memory:" + group},
                         {"proc/self/mountinfo", "1 0 0:1 /box/a /g rw - cgroup cgroup rw,memory"},
                         {"g/memory.limit_in_bytes", "5000"},
                         {"g/task/memory.limit_in_bytes", "3000"}})
        .first;
  };
  EXPECT_EQ(memory_in("/box/a/task"), 3000U);
  EXPECT_EQ(memory_in("/box/a"), 5000U);
  EXPECT_EQ(memory_in("/box/another/task"), 5000U);
}

}  // namespace
}  // namespace optface
