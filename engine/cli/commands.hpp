// Each command reads its input, calls the pipeline, and writes the answer as the flags say.
#pragma once

#include "cli/terminal.hpp"

namespace optface::cli {

// Reports any failure on standard error.
ExitStatus run_command(const Arguments& arguments, Exit exit);

}  // namespace optface::cli
