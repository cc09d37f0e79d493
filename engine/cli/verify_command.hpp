// optface verify
#pragma once

#include "cli/arguments.hpp"

namespace optface::cli {

ExitStatus run_verify(const Arguments& arguments);

}  // namespace optface::cli
