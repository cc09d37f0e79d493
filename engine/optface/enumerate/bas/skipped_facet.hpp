// One facet whose vertices need not be visited.
//
// Let u be a variable with a finite, positive maximum on the polyhedron. Every vertex with u = 0
// has a bounded edge that raises u, and from every other vertex such edges lead to the face where
// u is greatest, whose graph is connected. So a search that visits every vertex it finds with
// u > 0, and at least one vertex of any kind, has found all of them. The others need no pivot.
//
// The condition concerns only the end of the search, so the facet may be chosen anew at any time.
// It is the one that holds the most work among the vertices found and not yet visited.
#pragma once

#include <optional>
#include <vector>

#include "optface/enumerate/bas/hash_sets/vertex_set.hpp"
#include "optface/enumerate/bas/problem_v.hpp"

namespace optface {

class SkippedFacet {
 public:
  SkippedFacet(const ProblemV& problem, Control& control)
      : problem_(problem), control_(control), bounded_(problem.table.variable_count()) {}

  bool contains(const VariableSet& zeros) const { return facet_ && zeros.contains(*facet_); }

  // Chooses the facet anew, and returns whether it has changed.
  bool choose(const VertexSet& vertices);

 private:
  std::vector<std::uint64_t> work_by_facet(const VertexSet& vertices) const;

  const ProblemV& problem_;
  Control& control_;
  std::vector<std::optional<bool>> bounded_;  // by variable, once a linear program has told
  std::optional<Var> facet_;
};

}  // namespace optface
