#include "optface/enumerate/estimate/time_budget.hpp"

#include <algorithm>

#include "optface/runtime/watchdog.hpp"

namespace optface {

double TimeBudget::left() const {
  return control_.stop_reason() == StopReason::none ? std::max(0.0, seconds_ - spent()) : 0;
}

bool TimeBudget::run(double seconds, const std::function<void(Control&)>& work) const {
  if (seconds <= 0 || control_.stop_reason() != StopReason::none) return false;
  Control inner;
  const Watchdog watchdog(inner, seconds, std::nullopt, [&] {
    if (const StopReason stop = control_.stop_reason(); stop != StopReason::none) inner.stop(stop);
  });
  inner.guard_memory([this](std::size_t bytes) { return control_.has_room(bytes); });
  return run_until_stopped(inner, [&] { work(inner); }) == StopReason::none;
}

}  // namespace optface
