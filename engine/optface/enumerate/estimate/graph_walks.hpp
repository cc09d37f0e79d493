// Random walks on the graph of a polyhedron, as a sample for capture and recapture.
//
// A vertex is *heavy* if it has as many zeros as one whose edges took too long to find, and
// otherwise *light*. The walks keep to the light ones. A walk is at a vertex in proportion to its
// light neighbours, so with the inverse of their number as weight, its visits are a uniform sample.
// If the other walks have seen s light vertices, and a share p of that sample is among them, there
// are about s / p in all.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstdint>
#include <limits>
#include <random>
#include <span>
#include <vector>

#include "optface/enumerate/bas/hash_sets/variable_set.hpp"
#include "optface/enumerate/bas/problem_v.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// Vertices are told apart by a hash of their zeros, so no more are counted than there are.
struct WalkRecord {
  static constexpr std::size_t kWalks = 8;

  struct Sighting {
    std::uint32_t zeros;
    std::uint8_t walks;  // a bit for each that has seen it
  };
  struct Visit {
    std::uint64_t vertex;
    double weight;
    double seconds;  // to find its neighbours
  };

  absl::flat_hash_map<std::uint64_t, Sighting> seen;
  std::array<std::vector<Visit>, kWalks> visits;
  std::array<std::uint64_t, kWalks> starts{};  // walks from one vertex meet too easily
  std::vector<VariableSet> stops;              // a few of the vertices reached, most of them late
  std::size_t heavy_from = std::numeric_limits<std::size_t>::max();  // so many zeros

  bool is_light(std::size_t zeros) const { return zeros < heavy_from; }
};

struct WalkLimits {
  std::uint64_t work_per_vertex;  // for the edges of a degenerate one
  std::size_t rounds = std::numeric_limits<std::size_t>::max();  // of a few steps of each walk
  std::size_t vertices = 1'500'000;                              // to be seen
};

// Requires the affine chart. The walks start at these vertices in turn, or without any at that of
// the table. The record stays valid if Stopped is thrown.
void walk_graph(const ProblemV& problem, std::span<const VariableSet> starts,
                const WalkLimits& limits, std::mt19937_64& random, WalkRecord& record,
                Control& control);

}  // namespace optface
