// How large an answer is likely to be, and how long its run is likely to take.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "optface/model/generators.hpp"
#include "optface/model/stop_reason.hpp"

namespace optface {

// The truth is meant to lie between `low` and `high` at least nine times in ten. What the evidence
// does not support is missing.
template <class Number>
struct Forecast {
  Number low{};
  std::optional<Number> likely{};
  std::optional<Number> high{};
};

inline Forecast<double> sum_of(const Forecast<double>& a, const Forecast<double>& b) {
  const auto sum = [](std::optional<double> x, std::optional<double> y) {
    return x && y ? std::optional(*x + *y) : std::nullopt;
  };
  return {a.low + b.low, sum(a.likely, b.likely), sum(a.high, b.high)};
}

// For a run that is known to take longer than `least`. The interval keeps its room above.
inline Forecast<double> no_less_than(double least, Forecast<double> seconds) {
  seconds.low = std::max(seconds.low, least);
  if (seconds.high) *seconds.high = std::max(*seconds.high, 4 * least);
  if (seconds.likely) *seconds.likely = std::max(*seconds.likely, 1.5 * least);
  return seconds;
}

struct CountEstimate {
  RowKind kind;
  Integer at_least{};  // proved
  bool is_exact = false;
  Forecast<Integer> forecast{};  // none of it is below at_least

  static CountEstimate exactly(RowKind kind, const Integer& count) {
    return {kind, count, true, {count, count, count}};
  }
};

// For one polyhedron: its vertices, rays and lines, or its facets and equations.
using CountEstimates = std::vector<CountEstimate>;

enum class Outcome;

struct Estimate {
  CountEstimates rows{};             // of a conversion
  std::optional<Outcome> outcome{};  // of a linear program
  CountEstimates primal{};           // if it is optimal, and the side is asked for
  CountEstimates dual{};
  Forecast<double> seconds{};     // on one thread
  bool includes_writing = false;  // the rows as text; otherwise they are only counted
  StopReason stop = StopReason::none;
  // As in the input.
  bool is_relaxed = false;
  std::optional<std::size_t> snapped{};

  bool is_exact() const {
    const auto are_exact = [](const CountEstimates& counts) {
      return std::ranges::all_of(counts, &CountEstimate::is_exact);
    };
    return stop == StopReason::none && are_exact(rows) && are_exact(primal) && are_exact(dual);
  }
};

}  // namespace optface
