// What the probes and the walks together say of the number of vertices.
//
// Probes seldom reach a light vertex that lies among heavy ones, and walks never visit a heavy one.
// So if the walks have met each other often enough, they count the light vertices, and the heavy
// ones are added. Otherwise the probes count all, if there is no sign that they miss a part.
// If there is one, and the polyhedron is nearly simple, probes towards the walks' vertices make up
// for that part. Failing all three there is no upper bound, and the lower one is Markov's: a mean
// of probes exceeds ten times the truth with a probability below a tenth.
#pragma once

#include <cmath>
#include <limits>
#include <optional>
#include <span>

#include "optface/enumerate/estimate/face_probes.hpp"
#include "optface/enumerate/estimate/graph_walks.hpp"

namespace optface {

// A positive number as its natural logarithm, which may lie so far below or above `value`.
struct LogEstimate {
  double value = 0;
  double below = 0;
  double above = 0;

  static LogEstimate at_least(double value) {
    return {value, 0, std::numeric_limits<double>::infinity()};
  }
  bool has_upper_bound() const { return std::isfinite(above); }
};

// Of independent estimates.
LogEstimate product_of(const LogEstimate& a, const LogEstimate& b);
LogEstimate sum_of(const LogEstimate& a, const LogEstimate& b);

struct VertexInference {
  std::size_t seen = 0;  // distinct vertices
  LogEstimate count{};
  std::optional<double> seconds_each{};  // of a visit, unless there are heavy vertices
  bool is_degenerate = false;            // most visits are to degenerate vertices
};

struct VertexSample {
  std::size_t dimension;
  std::vector<Probe> probes{};
  WalkRecord walks{};
  std::vector<Probe> checks{};  // towards the walks' stops
};

VertexInference infer_vertices(const VertexSample& sample);

}  // namespace optface
