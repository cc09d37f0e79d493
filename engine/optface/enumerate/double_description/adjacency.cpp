#include "optface/enumerate/double_description/adjacency.hpp"

namespace optface {
namespace {

// With this many blocks of candidates, the targets' tree may show sooner that none is a witness.
constexpr std::size_t kBlocksWorthTheTree = 32;

}  // namespace

AdjacencyTest::Label AdjacencyTest::find_edges(const Input& input, Label first, Label last,
                                               std::uint64_t& work) {
  scratch_.resize(input.cut.words());
  with_kernels(input.instructions, input.cut.words(), [&]<class Kernels>(Kernels, auto words) {
    for (; first < last; ++first) {
      traversal_.visits = 0;
      if (!find_edges_at<Kernels>(input, first, words)) return;
      work += 20 + traversal_.visits * (words + 2);
    }
  });
  return first;
}

template <class Kernels, class Words>
bool AdjacencyTest::find_edges_at(const Input& input, Label source, Words words) {
  const Cut& cut = input.cut;
  const auto add_edge = [&](Label target) {
    edges.push_back(cut.edge(source, target));
    return true;
  };
  if (cut.least_common() == 0) return add_edge(0);  // in a plane there are only these two rays
  candidates_.clear();
  input.targets.find_sharing<Kernels>(cut.patterns() + source * words, words, cut.least_common(),
                                      candidates_, traversal_);
  traversal_.visits += candidates_.size();
  const auto is_simple = [&](Label label) { return cut.is_simple(label); };
  if (is_simple(source) || std::ranges::all_of(candidates_, is_simple)) {
    return std::ranges::all_of(candidates_, add_edge);
  }
  return filter_candidates<Kernels>(input, source, words) &&
         all_remaining([&](std::size_t i) { return add_edge(candidates_[i]); });
}

// A candidate that is no neighbour of the source has a witness that is one. If that is a target,
// it is a candidate and is never eliminated; otherwise the tree of the others holds it.
template <class Kernels, class Words>
bool AdjacencyTest::filter_candidates(const Input& input, Label source, Words words) {
  const auto pattern = [&, all = input.cut.patterns()](Label label) { return all + label * words; };
  const std::size_t blocks = (candidates_.size() + kLanes - 1) / kLanes;
  common_.resize(std::max(common_.size(), blocks * words));
  remaining_.assign(blocks, (1U << kLanes) - 1);
  remaining_.back() >>= blocks * kLanes - candidates_.size();
  tree_savings_ = blocks >= kBlocksWorthTheTree ? 2 * std::ssize(remaining_) : 0;
  for (std::size_t i = 0; i < candidates_.size(); ++i) {
    for (std::size_t w = 0; w < words; ++w) {
      common_[i / kLanes * words + w].lane[i % kLanes] =
          pattern(source)[w] & pattern(candidates_[i])[w];
    }
  }
  return all_remaining([&](std::size_t i) {
    if (input.cut.is_simple(candidates_[i])) return true;
    const std::size_t j = find_containing_candidate<Kernels>(input, i, words);
    if (j != i) {
      eliminate<Kernels>(pattern(candidates_[j]), words);
      remaining_[j / kLanes] |= 1U << j % kLanes;
      return true;
    }
    if (input.others == nullptr) return false;
    const auto witness =
        input.others->find_containing<Kernels>(scratch_.data(), words, source, traversal_);
    if (witness) eliminate<Kernels>(pattern(*witness), words);
    return true;
  });
}

// Another remaining candidate that has all the common bits of this one, or else this one itself.
// Leaves those bits in scratch_.
template <class Kernels, class Words>
std::size_t AdjacencyTest::find_containing_candidate(const Input& input, std::size_t candidate,
                                                     Words words) {
  PatternWord* const common = scratch_.data();
  for (std::size_t w = 0; w < words; ++w) {
    common[w] = common_[candidate / kLanes * words + w].lane[candidate % kLanes];
  }
  if (tree_savings_ > 0) {
    const std::uint64_t before = traversal_.visits;
    const bool has_witness =
        input.targets.find_containing<Kernels>(common, words, candidates_[candidate], traversal_)
            .has_value();
    tree_savings_ -= static_cast<std::int64_t>(traversal_.visits - before);
    if (!has_witness) {
      tree_savings_ += std::ssize(remaining_);
      return candidate;
    }
  }
  for (std::size_t block = 0; block < remaining_.size(); ++block) {
    ++traversal_.visits;
    LaneSet lanes = remaining_[block] & Kernels::template including<Inclusion::pattern_in_lane>(
                                            &common_[block * words], common, words);
    if (block == candidate / kLanes) lanes &= ~(1U << candidate % kLanes);
    if (lanes != 0) return block * kLanes + std::countr_zero(lanes);
  }
  return candidate;
}

template <class Kernels, class Words>
void AdjacencyTest::eliminate(const PatternWord* witness, Words words) {
  const LaneWords* block = common_.data();
  for (LaneSet& remaining : remaining_) {
    remaining &= ~Kernels::template including<Inclusion::lane_in_pattern>(block, witness, words);
    block += words;
  }
  traversal_.visits += 2 + remaining_.size() / 2;
}

// Whether every visit returns true. A visit may eliminate later candidates.
template <class Visit>
bool AdjacencyTest::all_remaining(Visit visit) {
  for (std::size_t block = 0; block < remaining_.size(); ++block) {
    for (LaneSet rest = remaining_[block]; rest != 0; rest &= (rest - 1) & remaining_[block]) {
      if (!visit(block * kLanes + std::countr_zero(rest))) return false;
    }
  }
  return true;
}

}  // namespace optface
