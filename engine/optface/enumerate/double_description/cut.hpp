// The rays of a pointed cone that matter to the edges across one hyperplane.
//
// In dimension d an end of such an edge, and a witness against one too, has d - 2 bits that occur
// on both sides. Only those rays are kept, and only those bits. The rays are labelled anew: first
// the *targets*, from the larger side; then the *sources*, from the other; then those on the
// hyperplane.
#pragma once

#include "optface/enumerate/double_description/pattern_tree.hpp"
#include "optface/enumerate/double_description/ray_list.hpp"

namespace optface {

class Cut {
 public:
  using Label = PatternTree::Label;

  explicit Cut(Control& control) : control_(&control) {}

  // Requires rays on both sides. The `crossed` rays, if any, must lie on one side, in increasing
  // order; they become the first sources. Returns the work done.
  std::uint64_t select(const Patterns& patterns, const Sides& sides, std::size_t dimension,
                       std::span<const RayIndex> crossed);

  Label targets_end() const { return targets_end_; }
  Label crossed_end() const { return crossed_end_; }
  Label sources_end() const { return sources_end_; }
  // By label.
  std::span<const RayIndex> rays() const { return rays_; }
  CrossingEdge edge(Label source, Label target) const {
    const RayIndex from = rays_[source];
    const RayIndex to = rays_[target];
    return sources_are_negative_ ? CrossingEdge{to, from} : CrossingEdge{from, to};
  }

  int least_common() const { return least_common_; }
  std::size_t words() const { return words_; }
  const PatternWord* patterns() const { return patterns_.data(); }
  // Whether the ray has just d - 1 bits in all.
  bool is_simple(Label label) const { return is_simple_[label] != 0; }

 private:
  void unite(const Patterns& patterns, std::span<const RayIndex> rays, PatternWord* all) const;
  Label keep_sharing(const Patterns& patterns, std::span<const RayIndex> rays, Label first);
  void shorten(const Patterns& patterns);

  Control* control_;
  int least_common_ = 0;
  bool sources_are_negative_ = true;
  std::vector<PatternWord> shared_;  // the bits on both sides; then room for as many words

  Buffer<RayIndex> rays_;
  Buffer<std::uint8_t> is_simple_;
  Buffer<PatternWord> patterns_;
  std::size_t words_ = 1;
  Label targets_end_ = 0;
  Label crossed_end_ = 0;
  Label sources_end_ = 0;
};

}  // namespace optface
