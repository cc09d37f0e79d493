// The FLINT headers that the wrappers need, in an order that suits both FLINT 2.9 and 3.x.
#pragma once

#include <gmpxx.h>  // first: FLINT 3.2 declares its GMP conversions only after gmp.h

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>
#include <flint/longlong.h>

static_assert(FLINT_BITS == 64, "the word-size kernels need 64-bit limbs");

namespace optface {

// FLINT keeps spare numbers for each thread, and loses them when the thread ends unless it has
// called this. For threads that are not the engine's own; their numbers stay valid afterwards.
inline void release_caches_at_thread_exit() {
  struct Guard {
    ~Guard() { flint_cleanup(); }
  };
  [[maybe_unused]] thread_local const Guard guard;
}

}  // namespace optface
