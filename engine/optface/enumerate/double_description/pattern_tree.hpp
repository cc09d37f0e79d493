// A bit-pattern tree (after Terzer and Stelling) with sixteen children to a node.
//
// A child is a labelled pattern or a subtree, and a subtree is represented by the union of its
// patterns. If the union fails a test for shared bits, so does all of the subtree. The patterns
// are split by one bit at a time, which keeps the unions small. Threads share the building, and
// the tree is the same for any number of them.
#pragma once

#include <optional>

#include "optface/enumerate/double_description/pattern_kernels.hpp"

namespace optface {

class PatternTree {
 public:
  using Label = std::uint32_t;

  // What one thread needs for its searches.
  struct Traversal {
    Buffer<Label> queue;
    Buffer<Label> leaves;
    std::uint64_t visits = 0;  // grows by the nodes visited
  };

  explicit PatternTree(Control& control) : control_(&control) {}

  // Makes the tree of patterns[label] for first <= label < last, of which there must be at least
  // one. `demand` says for each bit how often searches will ask for it. Without it the patterns
  // stay unsorted, which is cheaper if few searches follow. Returns the work done.
  std::uint64_t build(const PatternWord* patterns, std::size_t words, Label first, Label last,
                      std::span<const std::uint8_t> demand);

  // Appends the patterns that share at least `least` bits with `pattern`. Requires least > 0.
  template <class Kernels, class Words>
  void find_sharing(const PatternWord* pattern, Words words, int least, std::vector<Label>& found,
                    Traversal& traversal) const {
    const auto test = [&, blocks = blocks_.data(), least](Label node) {
      return Kernels::sharing(blocks + node * words, pattern, words, least);
    };
    const std::span<Label> leaves = leaves_reached<Kernels>(test, traversal);
    traversal.visits += leaves.size();
    std::size_t count = 0;  // most leaves have none, and are dropped without a branch
    for (const Label leaf : leaves) {
      leaves[count] = leaf;
      count += test(leaf) != 0 ? 1 : 0;
    }
    for (const Label leaf : leaves.first(count)) {
      for (LaneSet lanes = test(leaf); lanes != 0; lanes &= lanes - 1) {
        found.push_back(labels_[leaf].lane[std::countr_zero(lanes)]);
      }
    }
  }

  // A pattern other than `excluded` that has every bit of `pattern`, which must not be zero.
  template <class Kernels, class Words>
  std::optional<Label> find_containing(const PatternWord* pattern, Words words, Label excluded,
                                       Traversal& traversal) const {
    const auto test = [&, blocks = blocks_.data()](Label node) {
      return Kernels::template including<Inclusion::pattern_in_lane>(blocks + node * words, pattern,
                                                                     words);
    };
    for (const Label leaf : leaves_reached<Kernels>(test, traversal)) {
      ++traversal.visits;
      for (LaneSet lanes = test(leaf); lanes != 0; lanes &= lanes - 1) {
        const Label label = labels_[leaf].lane[std::countr_zero(lanes)];
        if (label != excluded) return label;
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr LaneSet kLeaf = 1 << kLanes;

  // A *leaf* is a node whose children are patterns. The search is breadth first, since a queue
  // needs no branch that depends on the tests.
  template <class Kernels, class Test>
  std::span<Label> leaves_reached(Test test, Traversal& traversal) const {
    if (traversal.leaves.size() < labels_.size() + kLanes) lengthen(traversal);
    Label* const first = traversal.queue.data();
    Label* const first_leaf = traversal.leaves.data();
    Label* last = first;
    Label* last_leaf = first_leaf;
    *(inner_children_[root_] == kLeaf ? last_leaf : last)++ = root_;
    const LaneLabels* const labels = labels_.data();
    const LaneSet* const inner = inner_children_.data();
    for (const Label* next = first; next != last; ++next) {
      const Label node = *next;
      const LaneSet lanes = test(node);
      last = Kernels::copy_labels(labels[node], lanes & inner[node], last);
      last_leaf = Kernels::copy_labels(labels[node], lanes & ~inner[node], last_leaf);
    }
    traversal.visits += 2 * (last - first);
    return {first_leaf, last_leaf};
  }

  [[gnu::noinline]] void lengthen(Traversal& traversal) const;

  template <class Words>
  class Builder;

  Control* control_;
  Label root_ = 0;
  // By node. Some places are unused.
  Buffer<LaneWords> blocks_;        // the patterns of its children
  Buffer<LaneLabels> labels_;       // the label of a subtree is its node
  Buffer<LaneSet> inner_children_;  // the subtrees that are not leaves; or kLeaf
  // The builder's, kept for the next tree.
  Buffer<PatternWord> records_;
  Buffer<Label> fronts_;
};

}  // namespace optface
