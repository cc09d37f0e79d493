// A bit-pattern tree (after Terzer and Stelling) with sixteen children to a node.
//
// A child is a labelled pattern or a subtree, and a subtree is represented by the union of its
// patterns. If the union fails a test for shared bits, so does all of the subtree. The patterns
// are split by one bit at a time, which keeps the unions small.
#pragma once

#include <optional>

#include "optface/enumerate/dd/pattern_kernels.hpp"

namespace optface {

class PatternTree {
 public:
  using Label = std::uint32_t;

  explicit PatternTree(Control& control) : control_(&control) {}

  // Makes the tree of patterns[label] for these labels, of which there must be at least one.
  // `demand` says for each bit how often searches will ask for it. Without it the patterns stay
  // unsorted, which is cheaper if few searches follow. Returns the work done.
  std::uint64_t build(const PatternWord* patterns, std::size_t words, std::span<const Label> labels,
                      std::span<const std::uint8_t> demand);

  // Appends the patterns that share at least `least` bits with `pattern`. Requires least > 0.
  // Adds the number of nodes visited to `visits`.
  template <class Kernels, class Words>
  void find_sharing(const PatternWord* pattern, Words words, int least, std::vector<Label>& found,
                    std::uint64_t& visits) {
    const auto test = [&, blocks = blocks_.data(), least](Label node) {
      return Kernels::sharing(blocks + node * words, pattern, words, least);
    };
    const std::span<Label> leaves = leaves_reached<Kernels>(test, visits);
    visits += leaves.size();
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
                                       std::uint64_t& visits) {
    const auto test = [&, blocks = blocks_.data()](Label node) {
      return Kernels::template including<Inclusion::pattern_in_lane>(blocks + node * words, pattern,
                                                                     words);
    };
    for (const Label leaf : leaves_reached<Kernels>(test, visits)) {
      ++visits;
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
  std::span<Label> leaves_reached(Test test, std::uint64_t& visits) {
    Label* const first = queue_.data();
    Label* const first_leaf = leaves_.data();
    Label* last = first;
    Label* last_leaf = first_leaf;
    *(inner_children_.back() == kLeaf ? last_leaf : last)++ = root();
    const LaneLabels* const labels = labels_.data();
    const LaneSet* const inner = inner_children_.data();
    for (const Label* next = first; next != last; ++next) {
      const Label node = *next;
      const LaneSet lanes = test(node);
      last = Kernels::copy_labels(labels[node], lanes & inner[node], last);
      last_leaf = Kernels::copy_labels(labels[node], lanes & ~inner[node], last_leaf);
    }
    visits += 2 * (last - first);
    return {first_leaf, last_leaf};
  }

  // While the tree is built, a *record* is a pattern followed by one word for its label.
  template <class Words>
  std::size_t add_subtrees(PatternWord* records, std::size_t count, Words words);
  template <class Words>
  std::size_t divide(PatternWord* records, std::size_t count, Words words);
  template <class Words>
  void add_node(const PatternWord* records, std::size_t count, Words words, bool of_subtrees,
                PatternWord* parent);
  template <class Words>
  void join_subtrees(std::size_t count, std::size_t later, Words words);
  Label root() const { return static_cast<Label>(labels_.size() - 1); }

  Control* control_;
  std::vector<LaneWords> blocks_;        // by node, the patterns of its children
  std::vector<LaneLabels> labels_;       // by node; the label of a subtree is its node
  std::vector<LaneSet> inner_children_;  // by node, the subtrees that are not leaves; or kLeaf
  std::span<const std::uint8_t> demand_;
  std::vector<std::uint32_t> counts_;  // by bit, in a sample
  std::vector<PatternWord> records_;
  std::vector<PatternWord> orphans_;  // records of the subtrees that have no parent yet
  std::vector<Label> queue_;
  std::vector<Label> leaves_;
};

}  // namespace optface
