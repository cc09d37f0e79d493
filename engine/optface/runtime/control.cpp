#include "optface/runtime/control.hpp"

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

}  // namespace optface
