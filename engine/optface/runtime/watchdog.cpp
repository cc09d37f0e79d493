#include "optface/runtime/watchdog.hpp"

#include <algorithm>
#include <condition_variable>
#include <system_error>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

#include "optface/runtime/memory.hpp"

namespace optface {
namespace {

// Smaller allocations are left to the watching thread, since asking the system takes time.
constexpr std::size_t kLargeAllocation = 1 << 20;

// The time to the next look at the limits, in which no thread can fill `room` bytes.
std::chrono::microseconds time_to_fill(std::size_t room) {
  constexpr std::size_t kBytesPerMicrosecond = 8000;
  return std::chrono::microseconds(
      std::clamp<std::size_t>(room / kBytesPerMicrosecond, 1000, 10'000));
}

// GMP aborts when an allocation fails, so a computation stops a little before that.
std::size_t address_space_to_spare() {
  return std::min<std::size_t>(address_space_limit().value_or(0) / 16, 32 << 20);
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
      spare_address_space_(address_space_to_spare()),
      tick_(std::move(tick)) {
  control.guard_memory(std::bind_front(&Watchdog::has_room, this));
  try {
    thread_ = std::jthread(std::bind_front(&Watchdog::watch, this));
  } catch (const std::system_error&) {
    control.stop(StopReason::memory_limit);
  }
}

// Whether this many more bytes keep the process within the limits, once freed memory is returned.
bool Watchdog::has_room(std::size_t bytes) const {
  const auto fits = [&] {
    if (resident_memory() + bytes > memory_limit_) return false;
    return spare_address_space_ == 0 || has_address_space(bytes + 2 * spare_address_space_);
  };
  if (bytes < kLargeAllocation || fits()) return true;
#if defined(__GLIBC__)
  malloc_trim(0);
#endif
  return fits();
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
  std::chrono::microseconds interval = time_to_fill(memory_limit_);
  while (!wake.wait_for(lock, end, interval, [&] { return end.stop_requested(); })) {
    if (time_limit_ && holds_ == 0 && seconds() - held_.count() >= *time_limit_) {
      control_.stop(StopReason::time_limit);
    }
    const std::size_t used = resident_memory();
    if (used > memory_limit_ ||
        (spare_address_space_ > 0 && !has_address_space(spare_address_space_))) {
      control_.stop(StopReason::memory_limit);
    }
    interval = time_to_fill(memory_limit_ - std::min(used, memory_limit_));
    tick_();
  }
}

}  // namespace optface
