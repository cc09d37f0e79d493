// Holds one computation to its limits on time and memory, from a thread of its own.
#pragma once

#include <chrono>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "optface/runtime/control.hpp"

namespace optface {

class Watchdog {
 public:
  // The memory is the whole process's, resident, in units of 2^20 bytes. Without a figure the
  // computation may take 80% of what is left. `tick` is called after each look at the limits,
  // at least every 10 ms. If the thread cannot be had, the computation is stopped for lack of
  // memory.
  Watchdog(Control& control, std::optional<double> seconds, std::optional<double> megabytes,
           std::function<void()> tick);

  // Since it was made, held or not.
  double seconds() const;
  // In bytes.
  std::size_t memory_limit() const { return memory_limit_; }
  // Time does not count from a call with true until its call with false. Such spans may overlap.
  void hold_clock(bool hold);

 private:
  using Clock = std::chrono::steady_clock;

  bool has_room(std::size_t bytes) const;
  void watch(const std::stop_token& end);

  Control& control_;
  const Clock::time_point start_ = Clock::now();
  std::optional<double> time_limit_;
  std::size_t memory_limit_;
  std::size_t spare_address_space_;  // to be kept free, or 0 if there is no end to it
  std::function<void()> tick_;

  std::mutex mutex_;
  int holds_ = 0;
  Clock::time_point held_since_;
  std::chrono::duration<double> held_{};
  std::jthread thread_;  // last, so that it ends before the rest is destroyed
};

}  // namespace optface
