// The edges at a degenerate vertex, by a walk over its lexicographically feasible bases.
//
// The lexicographic ratio test names each basis's neighbours, and a hash set of visited bases ends
// the search. An edge of the vertex shows as a column that no tight row blocks.
#pragma once

#include <vector>

#include "optface/enumerate/agenda.hpp"
#include "optface/enumerate/edge_finder.hpp"
#include "optface/enumerate/variable_set.hpp"

namespace optface {

class BasisWalk final : public EdgeFinder {
 public:
  BasisWalk(HashMask mask, Control& control) : mask_(mask), control_(control) {}

  void find_edges(const Tableau& table, std::span<const Row> tight, const Visit& visit) override;

 private:
  void visit_edge(const Tableau& cone, Col c, const Visit& visit);

  HashMask mask_;
  Control& control_;
  std::vector<Weight> weights_;
};

}  // namespace optface
