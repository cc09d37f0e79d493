// What the operating system says about memory, in bytes.
#pragma once

#include <cstddef>
#include <optional>

namespace optface {

// These two allocate nothing, so they work when memory has run out.
std::size_t resident_memory();
std::size_t peak_memory();
// The least of the machine's memory, the limit of the process's control groups and its own limit.
std::size_t available_memory();

// The size at which the process's allocations fail, as `ulimit -v` or `ulimit -d` sets it.
std::optional<std::size_t> address_space_limit();

// Whether this many more bytes stay within it.
bool has_address_space(std::size_t bytes);

}  // namespace optface
