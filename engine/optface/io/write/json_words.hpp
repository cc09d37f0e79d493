// Words that the JSON answers of all commands share.
#pragma once

#include <array>
#include <cstddef>

#include "optface/runtime/control.hpp"

namespace optface {

inline const char* stop_word(StopReason reason) {
  constexpr std::array kWords = {"none", "time_limit", "memory_limit", "interrupted"};
  return kWords[static_cast<std::size_t>(reason)];
}

}  // namespace optface
