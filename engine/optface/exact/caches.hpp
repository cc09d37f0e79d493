// FLINT keeps spare numbers for each thread, and loses them if the thread ends unannounced.
#pragma once

#include "optface/exact/flint.hpp"

namespace optface {

// For a thread that is not the engine's own. Numbers that it made stay valid after it has ended.
inline void release_caches_at_thread_exit() {
  struct Guard {
    ~Guard() { flint_cleanup(); }
  };
  [[maybe_unused]] thread_local const Guard guard;
}

}  // namespace optface
