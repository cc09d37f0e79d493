// Flags that have no meaning together.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/arguments.hpp"

namespace optface::cli {

// Throws CLI::ValidationError with the reason. `command` is the one that was given.
void check_combinations(const CLI::App& command, const Arguments& arguments);

}  // namespace optface::cli
