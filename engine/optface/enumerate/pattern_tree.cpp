#include "optface/enumerate/pattern_tree.hpp"

#include <utility>

namespace optface {
namespace {

// The bit that divides a sample of the records most evenly, if any divides it at all. The counts
// of a word's 64 bits are kept side by side, with one word for each binary digit.
template <std::size_t kDigits, class Words>
std::optional<std::size_t> dividing_bit(const PatternWord* records, std::size_t count,
                                        Words words) {
  constexpr std::size_t kSample = (1 << kDigits) - 1;
  const std::size_t step = count / kSample * (words + 1);
  std::optional<std::size_t> best;
  std::size_t best_minority = 0;
  for (std::size_t w = 0; w < words; ++w) {
    std::array<PatternWord, kDigits> digits{};
    for (std::size_t i = 0; i < kSample; ++i) {
      PatternWord carry = records[i * step + w];
      for (PatternWord& digit : digits) carry &= std::exchange(digit, digit ^ carry);
    }
    PatternWord leaders = ~PatternWord{0};
    std::size_t minority = 0;
    for (std::size_t k = kDigits - 1; k-- > 0;) {
      const PatternWord ahead = leaders & (digits[k] ^ digits.back());
      leaders = ahead != 0 ? ahead : leaders;
      minority = 2 * minority + (ahead != 0 ? 1 : 0);
    }
    if (minority <= best_minority) continue;
    best_minority = minority;
    best = w * kPatternWordBits + std::countr_zero(leaders);
  }
  return best;
}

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

// Reorders more than kLanes records into two parts, and returns the size of the first. Neither
// part is tiny, so the depth of the tree is logarithmic.
template <class Words>
std::size_t divide_records(PatternWord* records, std::size_t count, Words words) {
  const auto bit =
      count < 256 ? dividing_bit<4>(records, count, words) : dividing_bit<6>(records, count, words);
  const std::size_t front = bit ? partition_by_bit(records, count, words, *bit) : 0;
  return std::min(front, count - front) > count / 64 ? front : count / 2;
}

}  // namespace

std::uint64_t PatternTree::build(const PatternWord* patterns, std::size_t words,
                                 std::span<const Label> labels, bool sorted) {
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
    const std::size_t count = add_subtrees(records_.data(), labels.size(), fixed_words, sorted);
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

// Leaves at most kLanes new orphans that hold these records between them, and counts them.
template <class Words>
std::size_t PatternTree::add_subtrees(PatternWord* records, std::size_t count, Words words,
                                      bool sorted) {
  const std::size_t stride = words + 1;
  if (count <= kLanes) {
    orphans_.resize(orphans_.size() + stride);
    add_node(records, count, words, false, &orphans_[orphans_.size() - stride]);
    return 1;
  }
  control_->check();
  const std::size_t front =
      sorted ? divide_records(records, count, words) : (count / kLanes + 1) / 2 * kLanes;
  std::size_t first = add_subtrees(records, front, words, sorted);
  std::size_t second = add_subtrees(records + front * stride, count - front, words, sorted);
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
