// No file may have two roles in one command.
#pragma once

#include "cli/arguments.hpp"

namespace optface::cli {

// Throws FileError if something that solve or enumerate writes would take the place of an input, or
// of something else that it writes.
void check_file_roles(const Arguments& arguments);

}  // namespace optface::cli
