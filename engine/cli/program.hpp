// What optface and optface-mpi both do once they have started.
#pragma once

#include "cli/arguments.hpp"

namespace optface::cli {

// Sets up the heap and the signals. Call once, first.
void prepare_process();

// Reports any failure on standard error.
ExitStatus run_command(const Arguments& arguments);

}  // namespace optface::cli
