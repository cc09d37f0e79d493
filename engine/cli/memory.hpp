// What the operating system says about memory, in bytes.
#pragma once

#include <cstddef>

namespace optface::cli {

std::size_t resident_memory();
std::size_t peak_memory();
// The least of the machine's memory, its container's and the process's own limit.
std::size_t available_memory();

// Puts the first part of the heap on huge pages, where the C library allows it. Short runs
// otherwise spend up to half of their time in page faults. Call once, at the start.
void prefer_huge_pages();
// Makes an allocation that fails inside GMP or FLINT end the run with a message and status 2. They
// cannot recover from one, and would abort.
void exit_when_out_of_memory();
// Whether this many more bytes keep the process within the limit, once freed memory is returned.
bool fits_within(std::size_t limit, std::size_t bytes);

}  // namespace optface::cli
