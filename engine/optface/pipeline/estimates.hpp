// `--estimate`: what enumerate() or solve() would find and take.
//
// The budget is most of the run's time limit, or without one a few seconds. Those start once a
// linear program is solved and split into blocks. Both calls leave Run::finish() to the caller, who
// delivers the answer first.
#pragma once

#include "optface/model/estimate.hpp"
#include "optface/pipeline/commands.hpp"

namespace optface::pipeline {

// Unless the rows are only to be counted, the time includes writing them as text.
Estimate estimate(Run& run, const Description& polyhedron, Method method, bool counts_only,
                  std::uint64_t seed);

// Of the request it reads the sides, the method, the start and the stages. Throws as solve() does.
Estimate estimate(Run& run, const LinearProgram& program, const SolveRequest& request,
                  std::uint64_t seed);

}  // namespace optface::pipeline
