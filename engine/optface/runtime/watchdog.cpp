#include "optface/runtime/watchdog.hpp"

#include <algorithm>

#include "optface/runtime/memory.hpp"

namespace optface {
namespace {

// Smaller allocations are left to the watching thread, since asking the system takes time.
constexpr std::size_t kLargeAllocation = 1 << 20;

std::size_t memory_limit_of(std::optional<double> megabytes) {
  if (megabytes) return static_cast<std::size_t>(std::min(*megabytes * (1 << 20), 1e18));
  const std::size_t used = resident_memory();
  return used + (std::max(available_memory(), used) - used) / 5 * 4;
}

}  // namespace

Watchdog::Watchdog(Control& control, std::optional<double> seconds, std::optional<double> megabytes,
                   std::function<void()> tick)
    : control_(control),
      time_limit_(seconds),
      memory_limit_(memory_limit_of(megabytes)),
      tick_(std::move(tick)) {
  control.guard_memory([limit = memory_limit_](std::size_t bytes) {
    return bytes < kLargeAllocation || fits_within(limit, bytes);
  });
  thread_ = std::thread([this] { watch(); });
}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

double Watchdog::seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

void Watchdog::hold_clock(bool hold) {
  const std::lock_guard lock(mutex_);
  const auto now = Clock::now();
  if (holds_ > 0) held_ += now - held_since_;
  held_since_ = now;
  holds_ += hold ? 1 : -1;
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, kInterval, [this] { return done_; })) {
    if (time_limit_ && holds_ == 0 && seconds() - held_.count() >= *time_limit_) {
      control_.stop(StopReason::time_limit);
    }
    if (resident_memory() > memory_limit_) control_.stop(StopReason::memory_limit);
    tick_();
  }
}

}  // namespace optface
