// optface solve
#pragma once

#include "cli/arguments.hpp"

namespace optface::cli {

ExitStatus run_solve(const Arguments& arguments);

}  // namespace optface::cli
