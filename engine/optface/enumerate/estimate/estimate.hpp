// How large an enumeration is, and how long it takes on one thread, within a budget of time.
//
// The real run goes first, with a share of the budget, and only counts. If it finishes, the counts
// are exact. Each factor that is left is sampled by face_probes and graph_walks, its vertices in
// table (8) and its rays in table (10), and inference turns the samples into an interval.
//
// None of these throws Stopped. After a stop they return what is known.
#pragma once

#include <cstdint>

#include "optface/enumerate/estimate/time_budget.hpp"
#include "optface/enumerate/methods.hpp"
#include "optface/model/description.hpp"
#include "optface/model/estimate.hpp"

namespace optface {

struct EnumerationEstimate {
  CountEstimates counts;
  Forecast<double> seconds;  // to count
};

// The vertices and rays of a product. Requires factors that enumerate_by() takes, not empty, and in
// standard form if they are minimal.
EnumerationEstimate estimate_product(std::vector<Polyhedron> factors, Method method,
                                     std::uint64_t seed, const TimeBudget& budget);

// What convert() would send.
EnumerationEstimate estimate_conversion(const Description& description, Method method,
                                        std::uint64_t seed, const TimeBudget& budget);

}  // namespace optface
