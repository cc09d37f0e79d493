// optface enumerate
#pragma once

#include "cli/arguments.hpp"

namespace optface::cli {

ExitStatus run_enumerate(const Arguments& arguments);

}  // namespace optface::cli
