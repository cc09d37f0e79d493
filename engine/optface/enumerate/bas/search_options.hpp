// How a search by branching simplex steps is to be run.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>

#include "optface/enumerate/bas/edges/edge_finder.hpp"
#include "optface/enumerate/bas/hash_sets/key_set.hpp"

namespace optface {

// In units of about a nanosecond.
struct Work {
  std::uint64_t plain = 0;       // what nondegenerate vertices would cost too
  std::uint64_t degenerate = 0;  // the rest

  std::uint64_t total() const { return plain + degenerate; }
};

// How the edges of a degenerate vertex are found: by its lexicographic bases, by double
// description, by the primal-dual method, or by whichever of them proves fastest.
enum class EdgeMethod { bases, double_description, primal_dual, adaptive };

std::unique_ptr<EdgeFinder> make_edge_finder(EdgeMethod method, HashMask mask, Control& control);

struct SearchOptions {
  EdgeMethod edges = EdgeMethod::bases;
  // Is told of all work, and says whether to go on. No call overlaps another, or one to the sink.
  std::function<bool(Work)> scheduler = [](Work) { return true; };

  // With the rest, tests make a small input behave as a large one does.
  HashMask hash_mask = {};
  // The work between a walker's check-ins, by which the start of threads and jobs is timed too.
  std::uint64_t quantum = 500'000;
  // The set of vertices closes rather than grow by this many bytes.
  std::size_t most_growth = std::numeric_limits<std::size_t>::max();
};

}  // namespace optface
