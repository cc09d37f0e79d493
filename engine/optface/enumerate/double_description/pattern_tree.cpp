#include "optface/enumerate/double_description/pattern_tree.hpp"

#include <cstring>
#include <mutex>
#include <utility>

#include "optface/runtime/parallel/slices.hpp"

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

// A *record* is a pattern followed by one word for its label. The records are first sorted, by
// dividing ranges of them, which tells how many nodes each *part* needs. Then each part makes its
// nodes, and last the parts are joined. Until a subtree has a parent, its root has a
// record too, in the place of those that the subtree holds.
template <class Words>
class PatternTree::Builder {
 public:
  Builder(PatternTree& tree, Words words, std::span<const std::uint8_t> demand)
      : tree_(tree), control_(*tree.control_), words_(words), demand_(demand) {}

  void build(const PatternWord* patterns, Label first, Label last) {
    const Range all{0, last - first, 0};
    renew(tree_.records_, all.size * stride(), control_);
    renew(tree_.fronts_, demand_.empty() ? 0 : all.size, control_);
    Slices(all.size, stride(), control_).for_each([&](std::size_t i) {
      for (std::size_t w = 0; w < words_; ++w) record(i)[w] = patterns[(first + i) * words_ + w];
      record(i)[words_] = first + i;
    });
    const std::size_t threads = threads_for(all.size * (demand_.empty() ? 4 : 32), control_);
    Label next_node = 0;
    std::size_t roots = 0;
    if (threads == 1) {
      std::vector<std::uint32_t> counts;
      allocate_nodes(most_nodes(sort(all, counts)) + 1);
      roots = add_subtrees(all, next_node);
    } else {
      part_size_ = std::max(kLeastPart, all.size / (kPartsPerThread * threads));
      TaskGroup group(thread_pool_of(control_), Grain::slice);
      group.run_and_wait([&] { sort_in_parts(all, group); });
      next_node = add_subtrees_of_parts();
      roots = join_parts(all, next_node);
    }
    if (roots > 1) add_node(0, roots, true, next_node);
    tree_.root_ = static_cast<Label>(record(0)[words_]);
  }

 private:
  static constexpr std::size_t kLeastPart = 512;
  static constexpr std::size_t kPartsPerThread = 16;

  struct Range {
    std::size_t first;
    std::size_t size;
    std::size_t key;  // its end next to its sibling, which no other divided range has for its key
  };
  struct Part {
    Range range;
    std::size_t leaves;
    Label first_node = 0;
    std::size_t roots = 0;
  };

  std::size_t stride() const { return words_ + 1; }
  PatternWord* record(std::size_t i) { return tree_.records_.data() + i * stride(); }

  // Every inner node but the root has more than kLanes / 4 children.
  static std::size_t most_nodes(std::size_t leaves) { return leaves + leaves / (kLanes / 4); }

  void allocate_nodes(std::size_t count) {
    renew(tree_.blocks_, count * words_, control_);
    renew(tree_.labels_, count, control_);
    renew(tree_.inner_children_, count, control_);
  }

  // Requires that the range was divided.
  std::pair<Range, Range> halves(Range range) const {
    const std::size_t front =
        demand_.empty() ? (range.size / kLanes + 1) / 2 * kLanes : tree_.fronts_[range.key];
    const std::size_t middle = range.first + front;
    return {{range.first, front, middle - 1}, {middle, range.size - front, middle}};
  }

  // Reorders more than kLanes records into two halves. A search gains from the half without the
  // chosen bit if it asks for that bit, so the bit should be in demand and that half the larger.
  // Neither half is tiny, which keeps the depth logarithmic.
  std::pair<Range, Range> divide(Range range, std::vector<std::uint32_t>& counts) {
    if (demand_.empty()) return halves(range);
    control_.check();
    const std::size_t sample = range.size < 256 ? kLanes : 4 * kLanes;
    const std::size_t step = range.size / sample;
    counts.assign(words_ * kPatternWordBits, 0);
    for (std::size_t i = 0; i < sample; ++i) {
      for_each_bit(record(range.first + i * step), words_, [&](std::size_t bit) { ++counts[bit]; });
    }
    std::uint64_t best = 0;  // a score above the bit's place
    for (std::size_t bit = 0; bit < words_ * kPatternWordBits; ++bit) {
      const std::uint64_t with = counts[bit];
      const std::uint64_t without = sample - with;
      best = std::max(best, (demand_[bit] * with * without * without * without) << 32 | bit);
    }
    const std::size_t front =
        partition_by_bit(record(range.first), range.size, words_, best & 0xffffffff);
    const bool is_balanced = std::min(front, range.size - front) > range.size / 64;
    tree_.fronts_[range.key] = static_cast<Label>(is_balanced ? front : range.size / 2);
    return halves(range);
  }

  // Returns the number of leaves.
  std::size_t sort(Range range, std::vector<std::uint32_t>& counts) {
    if (range.size <= kLanes) return 1;
    const auto [front, back] = divide(range, counts);
    return sort(front, counts) + sort(back, counts);
  }

  void sort_in_parts(Range range, TaskGroup& group) {
    std::vector<std::uint32_t> counts;
    while (range.size > part_size_) {
      const std::pair<Range, Range> both = divide(range, counts);
      group.spawn([this, &group, front = both.first] { sort_in_parts(front, group); });
      range = both.second;
    }
    const std::size_t leaves = sort(range, counts);
    const std::lock_guard lock(mutex_);
    parts_.push_back({range, leaves});
  }

  // Returns the first node that no part uses.
  Label add_subtrees_of_parts() {
    std::ranges::sort(parts_, {}, [](const Part& part) { return part.range.first; });
    Label nodes = 0;
    for (Part& part : parts_) {
      part.first_node = nodes;
      nodes += static_cast<Label>(most_nodes(part.leaves));
    }
    allocate_nodes(nodes + parts_.size() * 4 + 1);  // as most_nodes, for kLanes roots a part
    thread_pool_of(control_).for_each(parts_.size(), [&](std::size_t i, std::size_t) {
      Label next_node = parts_[i].first_node;
      parts_[i].roots = add_subtrees(parts_[i].range, next_node);
    });
    return nodes;
  }

  // Each of these leaves at most kLanes roots at the start of the range, and counts them.
  std::size_t add_subtrees(Range range, Label& next_node) {
    if (range.size <= kLanes) return add_node(range.first, range.size, false, next_node);
    control_.check();
    return join_halves(range, next_node, &Builder::add_subtrees);
  }
  std::size_t join_parts(Range range, Label& next_node) {
    if (range.size <= part_size_) return parts_[parts_joined_++].roots;
    return join_halves(range, next_node, &Builder::join_parts);
  }
  std::size_t join_halves(Range range, Label& next_node,
                          std::size_t (Builder::*roots_of)(Range, Label&)) {
    const auto [front, back] = halves(range);
    std::size_t first = (this->*roots_of)(front, next_node);
    std::size_t second = (this->*roots_of)(back, next_node);
    if (first + second > kLanes) {
      if (first > kLanes / 4) first = add_node(front.first, first, true, next_node);
      if (second > kLanes / 4) second = add_node(back.first, second, true, next_node);
    }
    std::memmove(record(front.first + first), record(back.first),
                 second * stride() * sizeof(PatternWord));
    return first + second;
  }

  // Makes a node of these records, and puts its own in the place of the first.
  std::size_t add_node(std::size_t first, std::size_t count, bool of_subtrees, Label& next_node) {
    const Label node = next_node++;
    PatternWord* const records = record(first);
    for (std::size_t w = 0; w < words_; ++w) {
      LaneWords& block = tree_.blocks_[node * words_ + w] = {};
      PatternWord all = 0;
      for (std::size_t i = 0; i < count; ++i) all |= block.lane[i] = records[i * stride() + w];
      records[w] = all;
    }
    LaneLabels& labels = tree_.labels_[node] = {};
    LaneSet inner = of_subtrees ? 0 : kLeaf;
    for (std::size_t i = 0; i < count; ++i) {
      labels.lane[i] = static_cast<Label>(records[i * stride() + words_]);
      if (of_subtrees && tree_.inner_children_[labels.lane[i]] != kLeaf) inner |= 1U << i;
    }
    tree_.inner_children_[node] = inner;
    records[words_] = node;
    return 1;
  }

  PatternTree& tree_;
  Control& control_;
  Words words_;
  std::span<const std::uint8_t> demand_;
  std::size_t part_size_ = 0;  // a longer range is divided further
  std::mutex mutex_;
  std::vector<Part> parts_;
  std::size_t parts_joined_ = 0;
};

std::uint64_t PatternTree::build(const PatternWord* patterns, std::size_t words, Label first,
                                 Label last, std::span<const std::uint8_t> demand) {
  const auto build_with = [&]<class Words>(Words fixed_words) {
    Builder<Words>(*this, fixed_words, demand).build(patterns, first, last);
  };
  switch (words) {
    case 1: build_with(std::integral_constant<std::size_t, 1>()); break;
    case 2: build_with(std::integral_constant<std::size_t, 2>()); break;
    default: build_with(words);
  }
  const std::size_t size = last - first;
  return size * (words + 1) * (demand.empty() ? 2 : std::bit_width(size));
}

void PatternTree::lengthen(Traversal& traversal) const {
  renew(traversal.queue, labels_.size() + kLanes, *control_);
  renew(traversal.leaves, labels_.size() + kLanes, *control_);
}

}  // namespace optface
