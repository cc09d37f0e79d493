// Problem V of the paper by branching simplex steps (b.a.s.): all vertices of a feasible table.
//
//   put the first vertex into the hash set and the frontier
//   while the frontier holds a vertex:
//     pivot the table to it
//     for each of its edges:                              steps.hpp, lexicographic_bases.hpp
//       take a simplex step to the far end                steps.hpp
//       if that vertex is new to the hash set:            hash_sets/vertex_key.hpp
//         report it, and add it to the frontier
//
// The graph of a pointed polyhedron is connected, so this finds every vertex, and the hash set
// reports each once. Two shortcuts leave the answer unchanged: an edge between nondegenerate
// vertices is followed from one end only, and the vertices of one facet are reported but not
// visited (skipped_facet.hpp).
#pragma once

#include "optface/enumerate/bas/hash_sets/followed_edges.hpp"
#include "optface/enumerate/bas/hash_sets/frontier.hpp"
#include "optface/enumerate/bas/skipped_facet.hpp"
#include "optface/enumerate/bas/steps.hpp"

namespace optface {

// Several searches may share the set. Each has steps and a frontier of its own.
class BranchingSearch {
 public:
  BranchingSearch(SimplexSteps& steps, VertexSet& vertices, Frontier& frontier,
                  const SkippedFacet& skipped, SearchHost& host)
      : steps_(steps),
        vertices_(vertices),
        frontier_(frontier),
        skipped_(skipped),
        host_(host),
        zeros_(steps.table().variable_count()) {}

  // One pass of the loop above. Returns false if the frontier is empty.
  bool visit_next();

 private:
  // Both return false if the host has ended the visit.
  bool branch_on_columns(std::size_t id);
  bool branch_on_edges();
  std::optional<Marks> insert_end(const Step& step);

  SimplexSteps& steps_;
  VertexSet& vertices_;
  Frontier& frontier_;
  const SkippedFacet& skipped_;
  SearchHost& host_;
  VertexSet::IdRanges ids_;
  FollowedEdges followed_;
  VariableSet zeros_;
  std::vector<const Step*> taken_;
};

}  // namespace optface
