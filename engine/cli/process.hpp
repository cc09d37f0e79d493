// The program's choices about allocation and signals, which a library must leave to its host.
#pragma once

namespace optface::cli {

// Sets up the heap and the signals. Call once, first.
void prepare_process();
// Makes an allocation that fails inside GMP or FLINT end the run with a message and status 2. They
// cannot recover from one, and would abort. The message names `subject`, which must last.
void exit_when_out_of_memory(const char* subject);

}  // namespace optface::cli
