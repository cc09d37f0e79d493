// The program's choices about allocation, which a library must leave to its host.
#pragma once

#include "optface/runtime/memory.hpp"

namespace optface::cli {

// Puts the first part of the heap on huge pages, where the C library allows it. Short runs
// otherwise spend up to half of their time in page faults. Call once, at the start.
void prefer_huge_pages();
// Makes an allocation that fails inside GMP or FLINT end the run with a message and status 2. They
// cannot recover from one, and would abort. The message names `subject`, which must last.
void exit_when_out_of_memory(const char* subject);

}  // namespace optface::cli
