#include "optface/enumerate/dd/pattern_tree.hpp"

#include <utility>

namespace optface {
namespace {

// Moves the records that have the bit to the front, without a branch, and counts them.
template <class Words>
std::size_t partition_by_bit(PatternWord* records, std::size_t count, Words words,
                             std::size_t bit) {
  const std::size_t stride = words + 1;
  std::size_t front = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const bool has = has_bit(records + i * stride, bit);
    for (std::size_t w = 0; w < stride; ++w) {
      std::swap(records[i * stride + w], records[front * stride + w]);
    }
    front += has ? 1 : 0;
  }
  return front;
}

}  // namespace

std::uint64_t PatternTree::build(const PatternWord* patterns, std::size_t words,
                                 std::span<const Label> labels,
                                 std::span<const std::uint8_t> demand) {
  const bool sorted = !demand.empty();
  demand_ = demand;
  counts_.resize(demand.size());
  blocks_.clear();
  labels_.clear();
  inner_children_.clear();
  orphans_.clear();
  make_room(records_, labels.size() * (words + 1), *control_);
  records_.resize(labels.size() * (words + 1));
  const auto build_with = [&](auto fixed_words) {
    PatternWord* record = records_.data();
    for (const Label label : labels) {
      for (std::size_t w = 0; w < fixed_words; ++w) *record++ = patterns[label * fixed_words + w];
      *record++ = label;
    }
    const std::size_t count = add_subtrees(records_.data(), labels.size(), fixed_words);
    if (count > 1) join_subtrees(count, 0, fixed_words);
  };
  switch (words) {
    case 1: build_with(std::integral_constant<std::size_t, 1>()); break;
    case 2: build_with(std::integral_constant<std::size_t, 2>()); break;
    default: build_with(words);
  }
  leaves_.resize(labels_.size() + kLanes);
  queue_.resize(labels_.size() + kLanes);
  return labels.size() * (words + 1) * (sorted ? std::bit_width(labels.size()) : 2);
}

// Reorders more than kLanes records into two parts, and returns the size of the first. A search
// gains from the part without the chosen bit if it asks for that bit, so the bit should be in
// demand and that part the larger. Neither part is tiny, which keeps the depth logarithmic.
template <class Words>
std::size_t PatternTree::divide(PatternWord* records, std::size_t count, Words words) {
  const std::size_t sample = count < 256 ? kLanes : 4 * kLanes;
  const std::size_t step = count / sample * (words + 1);
  std::fill(counts_.begin(), counts_.end(), 0);
  for (std::size_t i = 0; i < sample; ++i) {
    for_each_bit(records + i * step, words, [&](std::size_t bit) { ++counts_[bit]; });
  }
  std::uint64_t best = 0;  // a score above the bit's place
  for (std::size_t bit = 0; bit < words * kPatternWordBits; ++bit) {
    const std::uint64_t with = counts_[bit];
    const std::uint64_t without = sample - with;
    best = std::max(best, (demand_[bit] * with * without * without * without) << 32 | bit);
  }
  const std::size_t front = partition_by_bit(records, count, words, best & 0xffffffff);
  return std::min(front, count - front) > count / 64 ? front : count / 2;
}

// Leaves at most kLanes new orphans that hold these records between them, and counts them.
template <class Words>
std::size_t PatternTree::add_subtrees(PatternWord* records, std::size_t count, Words words) {
  const std::size_t stride = words + 1;
  if (count <= kLanes) {
    orphans_.resize(orphans_.size() + stride);
    add_node(records, count, words, false, &orphans_[orphans_.size() - stride]);
    return 1;
  }
  control_->check();
  const std::size_t front =
      demand_.empty() ? (count / kLanes + 1) / 2 * kLanes : divide(records, count, words);
  std::size_t first = add_subtrees(records, front, words);
  std::size_t second = add_subtrees(records + front * stride, count - front, words);
  if (first + second > kLanes) {
    if (first > kLanes / 4) join_subtrees(std::exchange(first, 1), second, words);
    if (second > kLanes / 4) join_subtrees(std::exchange(second, 1), 0, words);
  }
  return first + second;
}

// Makes a node with these children, and writes its record to `parent`, which may be `records`.
template <class Words>
void PatternTree::add_node(const PatternWord* records, std::size_t count, Words words,
                           bool of_subtrees, PatternWord* parent) {
  const std::size_t stride = words + 1;
  make_room(blocks_, blocks_.size() + words, *control_);
  make_room(labels_, labels_.size() + 1, *control_);
  for (std::size_t w = 0; w < words; ++w) {
    LaneWords& block = blocks_.emplace_back();
    PatternWord all = 0;
    for (std::size_t i = 0; i < count; ++i) all |= block.lane[i] = records[i * stride + w];
    parent[w] = all;
  }
  LaneLabels& labels = labels_.emplace_back();
  LaneSet inner = of_subtrees ? 0 : kLeaf;
  for (std::size_t i = 0; i < count; ++i) {
    labels.lane[i] = static_cast<Label>(records[i * stride + words]);
    if (of_subtrees && inner_children_[labels.lane[i]] != kLeaf) inner |= 1U << i;
  }
  inner_children_.push_back(inner);
  parent[words] = root();
}

// Gives a parent to the `count` orphans that come before the last `later` ones.
template <class Words>
void PatternTree::join_subtrees(std::size_t count, std::size_t later, Words words) {
  const std::size_t stride = words + 1;
  const auto first = orphans_.end() - (count + later) * stride;
  add_node(&*first, count, words, true, &*first);
  orphans_.erase(first + stride, first + count * stride);
}

}  // namespace optface
