// What the operating system says about memory, in bytes.
#pragma once

#include <cstddef>

namespace optface {

std::size_t resident_memory();
std::size_t peak_memory();
// The least of the machine's memory, its container's and the process's own limit.
std::size_t available_memory();

}  // namespace optface
