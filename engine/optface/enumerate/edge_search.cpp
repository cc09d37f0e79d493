#include "optface/enumerate/edge_search.hpp"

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

std::uint64_t EdgeSearch::start(const Patterns& patterns, const Sides& sides,
                                std::size_t dimension) {
  least_common_ = static_cast<int>(dimension) - 2;
  sources_are_negative_ = sides.negative.size() <= sides.positive.size();
  with_kernels(instructions_, patterns.words(), [&]<class Kernels>(Kernels, auto words) {
    select_rays<Kernels>(patterns, sides, words);
  });
  work_ = 50 + (patterns.size() + 2 * rays_.size()) * (patterns.words() + 2) / 2;
  next_source_ = targets_end_;
  has_bystander_tree_ = false;
  if (!finished()) build_tree(target_tree_, 0, targets_end_);
  return work_;
}

// An end of a crossing edge, and a witness too, has d - 2 bits that occur on both sides.
template <class Kernels, class Words>
void EdgeSearch::select_rays(const Patterns& patterns, const Sides& sides, Words words) {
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

void EdgeSearch::build_tree(PatternTree& tree, Label first, Label last) {
  make_room(labels_, last - first, *control_);
  labels_.resize(last - first);
  std::iota(labels_.begin(), labels_.end(), first);
  const bool sorted = sources_end_ - next_source_ >= kSourcesWorthSorting;
  work_ += tree.build(patterns_.data(), words_, labels_, sorted);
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
  const std::span<Label> targets =
      target_tree_.sharing<Kernels>(pattern(source), words, least_common_, visits_);
  witnesses_.clear();
  witness_blocks_.clear();
  for (const Label target : targets) {
    if (is_simple_[source] || is_simple_[target] || !has_witness<Kernels>(source, target, words)) {
      add_edge(target);
    }
  }
}

template <class Kernels, class Words>
bool EdgeSearch::has_witness(Label source, Label target, Words words) {
  PatternWord* const common = scratch_.data();
  for (std::size_t w = 0; w < words; ++w) {
    common[w] = patterns_[source * words + w] & patterns_[target * words + w];
  }
  for (std::size_t first = 0; first < witnesses_.size(); first += kLanes) {
    ++visits_;
    LaneSet lanes = Kernels::containing(&witness_blocks_[first / kLanes * words], common, words);
    for (; lanes != 0; lanes &= lanes - 1) {
      if (witnesses_[first + std::countr_zero(lanes)] != target) return true;
    }
  }
  if (!std::exchange(has_bystander_tree_, true)) {
    build_tree(bystander_tree_, targets_end_, static_cast<Label>(rays_.size()));
  }
  auto witness = bystander_tree_.containing<Kernels>(common, words, source, visits_);
  if (!witness) witness = target_tree_.containing<Kernels>(common, words, target, visits_);
  if (witness) remember_witness(*witness);
  return witness.has_value();
}

void EdgeSearch::remember_witness(Label witness) {
  const std::size_t lane = witnesses_.size() % kLanes;
  if (lane == 0) witness_blocks_.resize(witness_blocks_.size() + words_);
  LaneWords* const block = &witness_blocks_[witness_blocks_.size() - words_];
  for (std::size_t w = 0; w < words_; ++w) block[w].lane[lane] = pattern(witness)[w];
  witnesses_.push_back(witness);
}

}  // namespace optface
