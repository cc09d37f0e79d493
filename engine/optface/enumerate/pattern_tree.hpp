// A bit-pattern tree (after Terzer and Stelling) with sixteen children to a node.
//
// A child is a labelled pattern or a subtree, and a subtree is represented by the union of its
// patterns. If the union fails a test for shared bits, so does all of the subtree. The patterns
// are split by one bit at a time, which keeps the unions small.
#pragma once

#include <optional>

#include "optface/enumerate/pattern_kernels.hpp"

namespace optface {

class PatternTree {
 public:
  using Label = std::uint32_t;

  explicit PatternTree(Control& control) : control_(&control) {}

  // Makes the tree of patterns[label] for these labels, of which there must be at least one.
  // Sorting the patterns pays only if many searches follow. Returns the work done.
  std::uint64_t build(const PatternWord* patterns, std::size_t words, std::span<const Label> labels,
                      bool sorted);

  // The patterns that share at least `least` bits with `pattern`, until the next call. Requires
  // least > 0. Adds the number of nodes visited to `visits`.
  template <class Kernels, class Words>
  std::span<Label> sharing(const PatternWord* pattern, Words words, int least,
                           std::uint64_t& visits) {
    Label* const first = queue_.data();
    Label* last = first;
    Label* found = found_.data();
    *last++ = root();
    for (const Label* next = first; next != last; ++next) {
      const Label node = *next;
      const LaneSet lanes = Kernels::sharing(&blocks_[node * words], pattern, words, least);
      last = Kernels::copy_labels(labels_[node], lanes & subtrees_[node], last);
      found = Kernels::copy_labels(labels_[node], lanes & ~subtrees_[node], found);
    }
    visits += last - first;
    return {found_.data(), found};
  }

  // A pattern other than `excluded` that has every bit of `pattern`, which must not be zero.
  template <class Kernels, class Words>
  std::optional<Label> containing(const PatternWord* pattern, Words words, Label excluded,
                                  std::uint64_t& visits) {
    Label* const first = queue_.data();
    Label* last = first;
    *last++ = root();
    for (const Label* next = first; next != last; ++next) {
      ++visits;
      const Label node = *next;
      const LaneSet lanes = Kernels::containing(&blocks_[node * words], pattern, words);
      for (LaneSet rest = lanes & ~subtrees_[node]; rest != 0; rest &= rest - 1) {
        const Label label = labels_[node].lane[std::countr_zero(rest)];
        if (label != excluded) return label;
      }
      last = Kernels::copy_labels(labels_[node], lanes & subtrees_[node], last);
    }
    return std::nullopt;
  }

 private:
  // While the tree is built, a *record* is a pattern followed by one word for its label.
  template <class Words>
  std::size_t add_subtrees(PatternWord* records, std::size_t count, Words words, bool sorted);
  template <class Words>
  void add_node(const PatternWord* records, std::size_t count, Words words, bool of_subtrees,
                PatternWord* parent);
  template <class Words>
  void join_subtrees(std::size_t count, std::size_t later, Words words);
  Label root() const { return static_cast<Label>(labels_.size() - 1); }

  Control* control_;
  std::vector<LaneWords> blocks_;        // by node, the patterns of its children
  std::vector<LaneLabels> labels_;       // by node; the label of a subtree is its node
  std::vector<std::uint16_t> subtrees_;  // by node, the lanes that are subtrees
  std::vector<PatternWord> records_;
  std::vector<PatternWord> orphans_;  // records of the subtrees that have no parent yet
  std::vector<Label> queue_;
  std::vector<Label> found_;
};

}  // namespace optface
