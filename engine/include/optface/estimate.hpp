// How large an answer is likely to be, and how long its run is likely to take.
// Include <optface/optface.hpp>, of which this is a part.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model.hpp"
#include "polyhedron.hpp"

#pragma GCC visibility push(default)

namespace optface::v1 {

// The truth is meant to lie between `low` and `high` at least nine times in ten. What the evidence
// does not support is missing.
struct CountEstimate {
  bool exact = true;  // then all four numbers are the count
  std::optional<mpz_class> likely = 0;
  mpz_class low{};
  std::optional<mpz_class> high = 0;
  mpz_class at_least{};  // proved
};

// Likewise, in seconds on one thread.
struct TimeEstimate {
  std::optional<double> likely{};
  double low = 0;
  std::optional<double> high{};
  bool includes_writing = false;  // the rows as text; otherwise they are only counted
};

// Kinds of row that the answer cannot have are exactly 0.
struct Estimate {
  bool exact = false;  // every count is
  CountEstimate vertices{};
  CountEstimate rays{};
  CountEstimate lines{};
  CountEstimate facets{};
  CountEstimate equations{};
  TimeEstimate seconds{};
  // What `--estimate` writes.
  std::string text{};
  std::string json{};
};

struct EstimateOptions {
  Method method = Method::automatic;
  // Here `seconds` is the budget, by default about 5, and `threads` must be 1.
  Limits limits{};
  std::uint64_t seed = 0;
  bool count = false;  // for a polyhedron: leave the writing of the rows out of the time
  bool snap = false;   // as in SolveOptions
  // For a model.
  bool dual = false;  // that set in place of the primal one
  std::optional<std::string> within{};
  std::vector<std::string> then{};
};

// What enumerate() or solve() would find and take. The counts are exact if counting finishes within
// the budget. A model without an optimum has no rows.
Estimate estimate(const Polyhedron& polyhedron, const EstimateOptions& options = {});
Estimate estimate(const Model& model, const EstimateOptions& options = {});

}  // namespace optface::v1

#pragma GCC visibility pop
