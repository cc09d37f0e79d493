#include "optface/runtime/watchdog.hpp"

#include <algorithm>
#include <condition_variable>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include "optface/runtime/memory.hpp"

namespace optface {
namespace {

// Smaller allocations are left to the watching thread, since asking the system takes time.
constexpr std::size_t kLargeAllocation = 1 << 20;

// Whether this many more bytes keep the process within the limit, once freed memory is returned.
bool fits_within(std::size_t limit, std::size_t bytes) {
  if (bytes < kLargeAllocation || resident_memory() + bytes <= limit) return true;
#if defined(__GLIBC__)
  malloc_trim(0);
#endif
  return resident_memory() + bytes <= limit;
}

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
  control.guard_memory(std::bind_front(fits_within, memory_limit_));
  thread_ = std::jthread(std::bind_front(&Watchdog::watch, this));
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

void Watchdog::watch(const std::stop_token& end) {
  std::condition_variable_any wake;
  std::unique_lock lock(mutex_);
  while (!wake.wait_for(lock, end, kInterval, [&] { return end.stop_requested(); })) {
    if (time_limit_ && holds_ == 0 && seconds() - held_.count() >= *time_limit_) {
      control_.stop(StopReason::time_limit);
    }
    if (resident_memory() > memory_limit_) control_.stop(StopReason::memory_limit);
    tick_();
  }
}

}  // namespace optface
