// Points that show how an optimal set spreads, as plain data.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "optface/exact/rational.hpp"

namespace optface {

struct SpreadRequest {
  std::uint64_t diverse = 0;  // so many vertices that lie far apart
  std::uint64_t sample = 0;   // so many points, close to uniformly spread
  std::uint64_t seed = 0;     // of the sample
  bool centre = false;

  bool any() const { return diverse > 0 || sample > 0 || centre; }
};

// Each point is exactly in the set, and holds the values of Summary::varying, in that order.
// Each member is present if it was asked for. After a stop it may be missing, or short.
struct Spread {
  using Point = std::vector<Rational>;

  std::optional<std::vector<Point>> diverse{};
  std::optional<std::vector<Point>> samples{};
  std::optional<Point> centre{};
  std::uint64_t seed = 0;
  bool complete = false;

  bool any() const { return diverse || samples || centre; }
};

}  // namespace optface
