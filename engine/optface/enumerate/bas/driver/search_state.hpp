// What all workers of a search share, and what a checkpoint saves of it.
//
// The set of vertices *freezes* when it may not grow any more, or when other ranks are to join. The
// search then goes on as a reverse search, whose subtrees any thread or rank can take.
#pragma once

#include "optface/enumerate/bas/hash_sets/frontier.hpp"
#include "optface/enumerate/bas/problem_v.hpp"
#include "optface/enumerate/bas/reverse_search/key_stack.hpp"
#include "optface/enumerate/bas/search_options.hpp"
#include "optface/enumerate/bas/skipped_facet.hpp"

namespace optface {

struct SearchState {
  SearchState(ProblemV given, const SearchOptions& search_options, Control& caller);

  void insert_first_vertex();
  // Lets a full set grow if there is memory for that, and otherwise freezes it.
  void grow_or_freeze();
  // For an open set: adds every vertex that needs a visit.
  void list_waiting(Frontier& frontier) const;
  // For a frozen set: moves its vertices that are not done to `unassigned`, up to this size.
  void fill_unassigned(std::size_t size);

  // `assigned` holds the subtrees that workers and ranks have now.
  void save(Encoder& out, const KeyStack& assigned) const;
  void restore(Decoder& in);

  std::size_t variables() const { return problem.table.variable_count(); }

  const ProblemV problem;
  const SearchOptions& options;
  Control& control;
  VertexSet vertices;
  SkippedFacet skipped;
  KeyStack unassigned;        // subtrees that no worker or rank has yet
  std::size_t next_root = 0;  // each earlier id of a frozen set is done, or in some stack
};

}  // namespace optface
