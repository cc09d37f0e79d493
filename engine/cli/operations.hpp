// optface reduce, project and volume.
#pragma once

#include "cli/terminal.hpp"

namespace optface::cli {

ExitStatus run_operation(const Arguments& arguments, Terminal& terminal, const Description& input);

}  // namespace optface::cli
