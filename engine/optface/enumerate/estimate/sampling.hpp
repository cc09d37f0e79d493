// Shares some time among the probes, the scout and the walks.
#pragma once

#include "optface/enumerate/estimate/inference.hpp"
#include "optface/enumerate/estimate/time_budget.hpp"

namespace optface {

// Requires the affine chart.
VertexInference sample_vertices(const ProblemV& problem, double seconds, std::mt19937_64& random,
                                const TimeBudget& budget);

}  // namespace optface
