// The combinatorial adjacency test: one thread's search for the edges at some sources of a cut.
//
// Two extreme rays span an edge exactly when no third, a *witness*, has all their common bits. In
// dimension d that takes at least d - 2 common bits, and if either ray is *simple* (it has just
// d - 1 bits) this count is enough. So each source asks a tree of the targets for those that pass
// the count, and witnesses are sought only where neither ray is simple.
#pragma once

#include "optface/enumerate/double_description/cut.hpp"

namespace optface {

class alignas(64) AdjacencyTest {
 public:
  using Label = Cut::Label;

  // What all threads read.
  struct Input {
    const Cut& cut;
    InstructionSet instructions;
    const PatternTree& targets;
    const PatternTree* others;  // of all but the targets, if it has been built
  };

  // Appends the edges at these sources, in order, and adds to `work`. Returns `last`, or the first
  // source that needs the missing tree.
  Label find_edges(const Input& input, Label first, Label last, std::uint64_t& work);

  Buffer<CrossingEdge> edges;

 private:
  template <class Kernels, class Words>
  bool find_edges_at(const Input& input, Label source, Words words);
  template <class Kernels, class Words>
  bool filter_candidates(const Input& input, Label source, Words words);
  template <class Kernels, class Words>
  std::size_t find_containing_candidate(const Input& input, std::size_t candidate, Words words);
  template <class Kernels, class Words>
  void eliminate(const PatternWord* witness, Words words);
  template <class Visit>
  bool all_remaining(Visit visit);

  PatternTree::Traversal traversal_;
  // The targets that pass the count with the present source; in blocks, the bits that each has in
  // common with it; and for each block, the candidates that no witness has yet eliminated.
  std::vector<Label> candidates_;
  std::vector<LaneWords> common_;
  std::vector<LaneSet> remaining_;
  std::vector<PatternWord> scratch_;
  // The visits that asking the targets' tree for witnesses has saved at this source, plus an
  // allowance at the start. The tree is asked while this is positive.
  std::int64_t tree_savings_ = 0;
};

}  // namespace optface
