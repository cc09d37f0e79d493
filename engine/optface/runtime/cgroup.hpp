// The limits that Linux's control groups put on this process, as containers, Slurm and systemd do.
//
// A group is also bound by the limits of its ancestors, so each figure is the least on the way from
// the process's own group to the top of what is mounted. Versions 1 and 2 may be in use at once.
#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <vector>

namespace optface {

class Cgroups {
 public:
  static constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();

  // Finds the groups through /proc/self. Every path is taken to lie under `root`.
  explicit Cgroups(const std::string& root = "");

  // In bytes. A limit past which the group is throttled counts like one at which it is killed.
  std::size_t memory() const;
  // The quota of processor time, rounded up.
  std::size_t cores() const;

 private:
  std::vector<std::string> folders_;  // of the groups and their ancestors
};

// Those that this process was in when it first asked. Their limits are read anew each time.
const Cgroups& own_cgroups();

}  // namespace optface
