// Invariants that a debug build checks.
#pragma once

#include <stdexcept>

namespace optface {

// Throws with the name of the broken rule, unless NDEBUG is defined.
template <class T>
void check_invariant([[maybe_unused]] const T& object) {
#ifndef NDEBUG
  if (const char* rule = object.broken_invariant()) throw std::logic_error(rule);
#endif
}

}  // namespace optface
