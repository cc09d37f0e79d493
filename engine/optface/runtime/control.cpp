#include "optface/runtime/control.hpp"

#include <new>

namespace optface {

const char* Stopped::what() const noexcept {
  switch (reason_) {
    case StopReason::time_limit: return "time limit";
    case StopReason::memory_limit: return "memory limit";
    default: return "interrupted";
  }
}

void Control::reserve(std::size_t bytes) {
  if (!has_room(bytes)) stop(StopReason::memory_limit);
  check();
}

StopReason run_until_stopped(Control& control, const std::function<void()>& work) try {
  work();
  return StopReason::none;
} catch (const Stopped& stopped) {
  return stopped.reason();
} catch (const std::bad_alloc&) {
  control.stop(StopReason::memory_limit);
  return StopReason::memory_limit;
}

}  // namespace optface
