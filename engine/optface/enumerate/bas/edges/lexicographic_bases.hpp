// The edges at a degenerate vertex, by a walk over its lexicographically feasible bases.
//
// The lexicographic ratio test names each basis's neighbours, and a hash set of visited bases ends
// the search. An edge of the vertex shows as a column that no tight row blocks.
#pragma once

#include <vector>

#include "optface/enumerate/bas/edges/edge_finder.hpp"
#include "optface/enumerate/bas/hash_sets/key_set.hpp"

namespace optface {

class LexicographicBases final : public EdgeFinder {
 public:
  LexicographicBases(HashMask mask, Control& control) : mask_(mask), control_(control) {}

  bool find_edges(const Tableau& table, std::span<const Row> tight, const VisitEdge& visit,
                  const WorkMeter& meter) override;

 private:
  HashMask mask_;
  Control& control_;
  std::vector<Weight> weights_;
};

}  // namespace optface
