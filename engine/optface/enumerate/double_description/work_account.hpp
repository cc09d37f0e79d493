// The work that a resumable method has done and may still do.
//
// A unit is about a nanosecond, but is counted rather than timed, so that the choice of method is
// the same on every machine. If a step overruns one grant, the excess is taken from the next.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

namespace optface {

inline constexpr std::uint64_t kUnlimitedWork = std::numeric_limits<std::uint64_t>::max();

class WorkAccount {
 public:
  void grant(std::uint64_t work) { granted_ += std::min(work, kUnlimitedWork - granted_); }
  void spend(std::uint64_t work) { spent_ += work; }
  void drop_unspent() { granted_ = std::min(granted_, spent_); }

  std::uint64_t spent() const { return spent_; }
  std::uint64_t left() const { return granted_ - std::min(granted_, spent_); }

 private:
  std::uint64_t granted_ = 0;
  std::uint64_t spent_ = 0;
};

}  // namespace optface
