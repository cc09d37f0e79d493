#include "optface/enumerate/dd/edge_search.hpp"

#include <numeric>
#include <utility>

namespace optface {
namespace {

// With fewer sources, scanning an unsorted tree is cheaper than sorting it.
constexpr std::size_t kSourcesWorthSorting = 128;

template <class Words>
void unite_patterns(const Patterns& patterns, std::span<const RayIndex> rays, Words words,
                    PatternWord* all) {
  for (std::size_t w = 0; w < words; ++w) {
    PatternWord word = 0;
    for (const RayIndex ray : rays) word |= patterns[0][ray * words + w];
    all[w] = word;
  }
}

}  // namespace

std::uint64_t EdgeSearch::start(const Patterns& patterns, const Sides& sides, std::size_t dimension,
                                std::span<const RayIndex> crossed) {
  least_common_ = std::max(static_cast<int>(dimension) - 2, 0);
  sources_are_negative_ = crossed.empty() ? sides.negative.size() <= sides.positive.size()
                                          : std::ranges::binary_search(sides.negative, crossed[0]);
  with_kernels(instructions_, patterns.words(), [&]<class Kernels>(Kernels, auto words) {
    select_rays<Kernels>(patterns, sides, crossed, words);
  });
  work_ = 50 + (patterns.size() + 2 * rays_.size()) * (patterns.words() + 2) / 2;
  has_bystander_tree_ = false;
  sample_demand();
  if (!finished()) build_tree(target_tree_, 0, targets_end_);
  return work_;
}

// An end of a crossing edge, and a witness too, has d - 2 bits that occur on both sides.
template <class Kernels, class Words>
void EdgeSearch::select_rays(const Patterns& patterns, const Sides& sides,
                             std::span<const RayIndex> crossed, Words words) {
  const auto& sources = sources_are_negative_ ? sides.negative : sides.positive;
  const auto& targets = sources_are_negative_ ? sides.positive : sides.negative;
  scratch_.resize(2 * words);
  PatternWord* const shared = scratch_.data();
  PatternWord* const in_targets = shared + words;
  make_room(rays_, patterns.size(), *control_);
  rays_.resize(patterns.size());
  Label count = 0;
  const auto select = [&, all = patterns[0], least = least_common_](const auto& rays) {
    for (const RayIndex ray : rays) {
      rays_[count] = ray;
      count += common_bits(all + ray * words, shared, words) >= least ? 1 : 0;
    }
    return count;
  };
  unite_patterns(patterns, sources, words, shared);
  targets_end_ = select(targets);
  unite_patterns(patterns, {rays_.data(), count}, words, in_targets);
  for (std::size_t w = 0; w < words; ++w) shared[w] &= in_targets[w];
  sources_end_ = select(sources);
  rays_.resize(select(sides.zero));
  next_source_ = targets_end_;
  if (!crossed.empty()) {
    const auto is_crossed = [&](RayIndex ray) { return std::ranges::binary_search(crossed, ray); };
    next_source_ = std::stable_partition(rays_.begin() + targets_end_, rays_.begin() + sources_end_,
                                         is_crossed) -
                   rays_.begin();
  }

  words_ = words_for(common_bits(shared, shared, words));
  make_room(patterns_, count * words_, *control_);
  patterns_.assign(count * words_, 0);
  is_simple_.resize(count);
  for (Label label = 0; label < count; ++label) {
    const PatternWord* whole = patterns[rays_[label]];
    is_simple_[label] = common_bits(whole, whole, words) == least_common_ + 1;
    gather_pattern<Kernels>(whole, shared, words, &patterns_[label * words_]);
  }
}

void EdgeSearch::sample_demand() {
  demand_.clear();
  const std::size_t step = (sources_end_ - targets_end_) / kSourcesWorthSorting;
  if (step == 0) return;
  demand_.assign(words_ * kPatternWordBits, 1);
  for (std::size_t i = 0; i < kSourcesWorthSorting; ++i) {
    for_each_bit(pattern(targets_end_ + i * step), words_,
                 [&](std::size_t bit) { ++demand_[bit]; });
  }
}

void EdgeSearch::build_tree(PatternTree& tree, Label first, Label last) {
  make_room(labels_, last - first, *control_);
  labels_.resize(last - first);
  std::iota(labels_.begin(), labels_.end(), first);
  work_ += tree.build(patterns_.data(), words_, labels_, demand_);
}

std::uint64_t EdgeSearch::advance(std::uint64_t work) {
  edges_.clear();
  work_ = 0;
  with_kernels(instructions_, words_, [&]<class Kernels>(Kernels, auto words) {
    do {
      visits_ = 0;
      find_edges_at<Kernels>(next_source_++, words);
      work_ += 20 + visits_ * (words + 2);
    } while (!finished() && work_ < work);
  });
  return work_;
}

template <class Kernels, class Words>
void EdgeSearch::find_edges_at(Label source, Words words) {
  const auto add_edge = [&](Label target) {
    const RayIndex from = rays_[source];
    const RayIndex to = rays_[target];
    edges_.push_back(sources_are_negative_ ? CrossingEdge{to, from} : CrossingEdge{from, to});
  };
  if (least_common_ == 0) return add_edge(0);  // in a plane there are only these two rays
  candidates_.clear();
  target_tree_.find_sharing<Kernels>(pattern(source), words, least_common_, candidates_, visits_);
  visits_ += candidates_.size();
  const auto is_simple = [&](Label label) { return is_simple_[label] != 0; };
  if (is_simple(source) || std::ranges::all_of(candidates_, is_simple)) {
    std::ranges::for_each(candidates_, add_edge);
    return;
  }
  sift_candidates<Kernels>(source, words);
  for_each_standing([&](std::size_t i) { add_edge(candidates_[i]); });
}

// A candidate that is no neighbour of the source has a witness that is one. If that is a target,
// it is a candidate and is never struck out; otherwise the bystanders' tree holds it.
template <class Kernels, class Words>
void EdgeSearch::sift_candidates(Label source, Words words) {
  const std::size_t blocks = (candidates_.size() + kLanes - 1) / kLanes;
  common_.resize(std::max(common_.size(), blocks * words));
  standing_.assign(blocks, (1U << kLanes) - 1);
  standing_.back() >>= blocks * kLanes - candidates_.size();
  const PatternWord* const at_source = pattern(source);
  for (std::size_t i = 0; i < candidates_.size(); ++i) {
    for (std::size_t w = 0; w < words; ++w) {
      common_[i / kLanes * words + w].lane[i % kLanes] =
          at_source[w] & patterns_[candidates_[i] * words + w];
    }
  }
  for_each_standing([&](std::size_t i) {
    if (is_simple_[candidates_[i]]) return;
    const std::size_t j = find_containing_candidate<Kernels>(i, words);
    if (j != i) {
      strike_out<Kernels>(candidates_[j], words);
      standing_[j / kLanes] |= 1U << j % kLanes;
      return;
    }
    if (!std::exchange(has_bystander_tree_, true)) {
      build_tree(bystander_tree_, targets_end_, static_cast<Label>(rays_.size()));
    }
    const auto witness =
        bystander_tree_.find_containing<Kernels>(scratch_.data(), words, source, visits_);
    if (witness) strike_out<Kernels>(*witness, words);
  });
}

// Another standing candidate that has all the common bits of this one, or else this one itself.
// Leaves those bits in scratch_.
template <class Kernels, class Words>
std::size_t EdgeSearch::find_containing_candidate(std::size_t candidate, Words words) {
  PatternWord* const common = scratch_.data();
  for (std::size_t w = 0; w < words; ++w) {
    common[w] = common_[candidate / kLanes * words + w].lane[candidate % kLanes];
  }
  for (std::size_t block = 0; block < standing_.size(); ++block) {
    ++visits_;
    LaneSet lanes = standing_[block] & Kernels::template including<Inclusion::pattern_in_lane>(
                                           &common_[block * words], common, words);
    if (block == candidate / kLanes) lanes &= ~(1U << candidate % kLanes);
    if (lanes != 0) return block * kLanes + std::countr_zero(lanes);
  }
  return candidate;
}

template <class Kernels, class Words>
void EdgeSearch::strike_out(Label witness, Words words) {
  const PatternWord* const at_witness = pattern(witness);
  const LaneWords* block = common_.data();
  for (LaneSet& standing : standing_) {
    standing &= ~Kernels::template including<Inclusion::lane_in_pattern>(block, at_witness, words);
    block += words;
  }
  visits_ += 2 + standing_.size() / 2;
}

// A visit may strike out later candidates.
template <class Visit>
void EdgeSearch::for_each_standing(Visit visit) {
  for (std::size_t block = 0; block < standing_.size(); ++block) {
    for (LaneSet rest = standing_[block]; rest != 0; rest &= (rest - 1) & standing_[block]) {
      visit(block * kLanes + std::countr_zero(rest));
    }
  }
}

}  // namespace optface
