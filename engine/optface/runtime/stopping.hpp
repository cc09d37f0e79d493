// For callers that keep what was found before a stop.
#pragma once

#include <new>

#include "optface/runtime/control.hpp"

namespace optface {

// Returns why `work` did not finish, or `none`. A failed allocation counts as the memory limit.
inline StopReason run_until_stopped(Control& control, const std::function<void()>& work) {
  try {
    work();
    return StopReason::none;
  } catch (const Stopped& stopped) {
    return stopped.reason();
  } catch (const std::bad_alloc&) {
    control.stop(StopReason::memory_limit);
    return StopReason::memory_limit;
  }
}

}  // namespace optface
