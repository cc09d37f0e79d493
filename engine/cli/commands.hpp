// Each command reads its input, calls the pipeline, and writes the answer as the flags say.
#pragma once

#include "cli/arguments.hpp"

namespace optface::cli {

ExitStatus run_solve(const Arguments& arguments);
ExitStatus run_enumerate(const Arguments& arguments);
ExitStatus run_verify(const Arguments& arguments);

}  // namespace optface::cli
