// `enumerate --estimate` and `solve --estimate`.
#pragma once

#include <functional>

#include "cli/terminal.hpp"
#include "optface/model/estimate.hpp"

namespace optface::cli {

// Writes what `find` returns.
ExitStatus run_estimate(const Arguments& arguments, Terminal& terminal,
                        const std::function<Estimate()>& find);

// For a run that was stopped before anything was known.
ExitStatus end_without_estimate(const Arguments& arguments, Terminal& terminal, StopReason stop);

}  // namespace optface::cli
