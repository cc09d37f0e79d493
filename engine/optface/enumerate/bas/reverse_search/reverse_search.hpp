// Reverse search (Avis and Fukuda): how b.a.s. goes on once its hash set is frozen. It takes the
// same steps, but a neighbour counts as new if it is not in the set and the present vertex is its
// parent. That needs no memory for further vertices, and the subtrees are independent.
//
// The roots are the vertices of the set that are not done. Nothing is missed or repeated: from any
// vertex outside the set, the chain of parents leads into it. It enters at a vertex that is not
// done, because all neighbours of a done vertex are in the set.
#pragma once

#include "optface/enumerate/bas/hash_sets/vertex_set.hpp"
#include "optface/enumerate/bas/reverse_search/parent_rule.hpp"
#include "optface/enumerate/bas/steps.hpp"

namespace optface {

class ReverseSearch {
 public:
  ReverseSearch(SimplexSteps& steps, const VertexSet& frozen, KeyStack& subtrees, SearchHost& host,
                Control& control)
      : steps_(steps),
        frozen_(frozen),
        subtrees_(subtrees),
        host_(host),
        control_(control),
        parent_rule_(steps.table(), host.counts.work, control),
        zeros_(steps.table().variable_count()),
        children_(steps.table().variable_count()) {}

  // Replaces the top of the stack by its children, and reports them. An abandoned visit does
  // neither. Returns false if the stack is empty.
  bool visit_next();

 private:
  bool find_children();
  void add_if_child(Step& step);

  SimplexSteps& steps_;
  const VertexSet& frozen_;
  KeyStack& subtrees_;
  SearchHost& host_;
  Control& control_;
  ParentRule parent_rule_;

  // The vertex being visited, and its children so far.
  VariableSet zeros_;
  KeyStack children_;
  std::vector<Integer> child_coordinates_;
  std::optional<KeySet> distinct_;  // at a degenerate vertex, where an edge may come twice
};

}  // namespace optface
