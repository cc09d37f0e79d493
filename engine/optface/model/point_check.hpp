// What is found out about a point that another solver gives as optimal.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "optface/exact/rational.hpp"

namespace optface {

// The most by which a point misses a bound. Variable j < n is column j, and n + i is row i.
struct Violation {
  Rational amount;
  std::size_t variable = 0;  // unless the amount is zero
};

// A point of a set that is closest to a given one in the maximum norm.
struct NearestPoint {
  std::vector<Rational> point;
  Rational distance;
};

struct PointCheck {
  std::vector<Rational> point;
  Violation violation;
  // These need an optimum. The gap is how much worse the point's objective is, so only an
  // infeasible point has a negative one.
  std::optional<Rational> objective_gap{};
  std::optional<NearestPoint> nearest{};
};

}  // namespace optface
