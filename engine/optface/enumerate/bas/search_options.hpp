// How a search by branching simplex steps is to be run.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "optface/enumerate/bas/edge_finder.hpp"

namespace optface {

struct SearchOptions {
  EdgeMethod edges = EdgeMethod::bases;
  // Is told of all work, and says whether to go on. No call overlaps another, or one to the sink.
  std::function<bool(Work)> scheduler = [](Work) { return true; };
  // The sink may end the search after a few rows, so `auto` holds none back for long numbers.
  bool wants_rows_early = false;

  // With the rest, tests make a small input behave as a large one does.
  // The work after which a worker yields. Threads and ranks join after fixed multiples of it.
  std::uint64_t quantum = 500'000;
  // The set of vertices freezes rather than grow by this many bytes.
  std::size_t most_growth = std::numeric_limits<std::size_t>::max();
};

}  // namespace optface
