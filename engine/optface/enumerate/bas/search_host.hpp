// All that a search knows of whoever runs it. Threads, ranks, memory limits and checkpoints are
// behind this interface, in driver/.
#pragma once

#include <cstdint>

#include "optface/exact/integer.hpp"

namespace optface {

// In units of about a nanosecond, counted and not timed.
struct Work {
  std::uint64_t plain = 0;       // what nondegenerate vertices with short numbers would cost too
  std::uint64_t degenerate = 0;  // what degeneracy adds
  std::uint64_t length = 0;      // what long numbers add

  std::uint64_t total() const { return plain + degenerate + length; }
};

struct SearchCounts {
  Work work;
  std::uint64_t bases = 0;
  std::uint64_t pivots = 0;
  std::uint64_t steps = 0;
};

class SearchHost {
 public:
  virtual ~SearchHost() = default;

  // Takes a new vertex, as SimplexSteps::coordinates() gives it.
  virtual void report(IntegerView vertex) = 0;

  // A search calls the first now and then in a long visit, and the second when the set of vertices
  // is full. If either returns false, the search abandons its visit, which can be made again.
  virtual bool may_continue() = 0;
  virtual bool make_room() = 0;

  SearchCounts counts;  // the search adds to them, and the host may reset them
};

}  // namespace optface
