// Finds the edges of a pointed cone that cross a hyperplane, from the patterns of its rays alone.
//
// Two extreme rays span an edge exactly when no third, a *witness*, has all their common bits. In
// dimension d that takes at least d - 2 common bits, and if either ray is *simple* (it has just
// d - 1 bits) this count is enough. So each ray on the smaller side asks a tree of the other side
// for the rays that pass the count, and witnesses are sought only where neither ray is simple.
#pragma once

#include "optface/enumerate/dd/pattern_tree.hpp"
#include "optface/enumerate/dd/ray_list.hpp"

namespace optface {

struct CrossingEdge {
  RayIndex positive;
  RayIndex negative;
};

class EdgeSearch {
 public:
  EdgeSearch(Control& control, InstructionSet instructions)
      : control_(&control),
        instructions_(instructions),
        target_tree_(control),
        bystander_tree_(control) {}

  // Requires rays on both sides. Copies what it needs, and returns the work done. It leaves out the
  // edges at the `crossed` rays, which must lie on one side, in increasing order.
  std::uint64_t start(const Patterns& patterns, const Sides& sides, std::size_t dimension,
                      std::span<const RayIndex> crossed = {});
  bool finished() const { return next_source_ == sources_end_; }
  // Finds further edges with about this much work, and returns the work done.
  std::uint64_t advance(std::uint64_t work);
  // Those of the last call of advance.
  std::span<const CrossingEdge> edges() const { return edges_; }
  // The edges found so far, or left out, are all those at these rays. Valid until the next start.
  std::span<const RayIndex> crossed() const {
    return std::span(rays_).first(next_source_).subspan(targets_end_);
  }

 private:
  using Label = PatternTree::Label;

  template <class Kernels, class Words>
  void select_rays(const Patterns& patterns, const Sides& sides, std::span<const RayIndex> crossed,
                   Words words);
  template <class Kernels, class Words>
  void find_edges_at(Label source, Words words);
  template <class Kernels, class Words>
  void sift_candidates(Label source, Words words);
  template <class Kernels, class Words>
  void strike_out(Label witness, Words words);
  template <class Kernels, class Words>
  std::size_t find_containing_candidate(std::size_t candidate, Words words);
  template <class Visit>
  void for_each_standing(Visit visit);
  void sample_demand();
  void build_tree(PatternTree& tree, Label first, Label last);
  const PatternWord* pattern(Label label) const { return &patterns_[label * words_]; }

  Control* control_;
  InstructionSet instructions_;
  std::uint64_t work_ = 0;
  std::uint64_t visits_ = 0;
  int least_common_ = 0;
  bool sources_are_negative_ = true;

  // The rays that may matter, by label: the targets, the sources, then those on the hyperplane.
  // Their patterns keep only the bits that occur on both sides.
  std::vector<RayIndex> rays_;
  std::vector<std::uint8_t> is_simple_;
  std::vector<PatternWord> patterns_;
  std::size_t words_ = 1;
  Label targets_end_ = 0;
  Label next_source_ = 0;
  Label sources_end_ = 0;

  std::vector<std::uint8_t> demand_;  // by bit, among some of the sources; empty if they are few
  PatternTree target_tree_;
  PatternTree bystander_tree_;  // of all but the targets; built when it is first needed
  bool has_bystander_tree_ = false;

  // The targets that pass the count with the present source; in blocks, the bits that each has in
  // common with it; and for each block, the candidates that no witness has yet struck out.
  std::vector<Label> candidates_;
  std::vector<LaneWords> common_;
  std::vector<LaneSet> standing_;

  std::vector<PatternWord> scratch_;
  std::vector<Label> labels_;
  std::vector<CrossingEdge> edges_;
};

}  // namespace optface
