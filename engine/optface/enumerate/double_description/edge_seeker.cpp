#include "optface/enumerate/double_description/edge_seeker.hpp"

namespace optface {
namespace {

// With this many blocks of candidates, the targets' tree may show sooner that none is a witness.
constexpr std::size_t kBlocksWorthTheTree = 32;

}  // namespace

EdgeSeeker::Label EdgeSeeker::seek(const Field& field, Label first, Label last,
                                   std::uint64_t& work) {
  scratch_.resize(field.cut.words());
  with_kernels(field.instructions, field.cut.words(), [&]<class Kernels>(Kernels, auto words) {
    for (; first < last; ++first) {
      trail_.visits = 0;
      if (!find_edges_at<Kernels>(field, first, words)) return;
      work += 20 + trail_.visits * (words + 2);
    }
  });
  return first;
}

template <class Kernels, class Words>
bool EdgeSeeker::find_edges_at(const Field& field, Label source, Words words) {
  const Cut& cut = field.cut;
  const auto add_edge = [&](Label target) {
    edges.push_back(cut.edge(source, target));
    return true;
  };
  if (cut.least_common() == 0) return add_edge(0);  // in a plane there are only these two rays
  candidates_.clear();
  field.targets.find_sharing<Kernels>(cut.patterns() + source * words, words, cut.least_common(),
                                      candidates_, trail_);
  trail_.visits += candidates_.size();
  const auto is_simple = [&](Label label) { return cut.is_simple(label); };
  if (is_simple(source) || std::ranges::all_of(candidates_, is_simple)) {
    return std::ranges::all_of(candidates_, add_edge);
  }
  return sift_candidates<Kernels>(field, source, words) &&
         all_standing([&](std::size_t i) { return add_edge(candidates_[i]); });
}

// A candidate that is no neighbour of the source has a witness that is one. If that is a target,
// it is a candidate and is never struck out; otherwise the bystanders' tree holds it.
template <class Kernels, class Words>
bool EdgeSeeker::sift_candidates(const Field& field, Label source, Words words) {
  const auto pattern = [&, all = field.cut.patterns()](Label label) { return all + label * words; };
  const std::size_t blocks = (candidates_.size() + kLanes - 1) / kLanes;
  common_.resize(std::max(common_.size(), blocks * words));
  standing_.assign(blocks, (1U << kLanes) - 1);
  standing_.back() >>= blocks * kLanes - candidates_.size();
  tree_credit_ = blocks >= kBlocksWorthTheTree ? 2 * std::ssize(standing_) : 0;
  for (std::size_t i = 0; i < candidates_.size(); ++i) {
    for (std::size_t w = 0; w < words; ++w) {
      common_[i / kLanes * words + w].lane[i % kLanes] =
          pattern(source)[w] & pattern(candidates_[i])[w];
    }
  }
  return all_standing([&](std::size_t i) {
    if (field.cut.is_simple(candidates_[i])) return true;
    const std::size_t j = find_containing_candidate<Kernels>(field, i, words);
    if (j != i) {
      strike_out<Kernels>(pattern(candidates_[j]), words);
      standing_[j / kLanes] |= 1U << j % kLanes;
      return true;
    }
    if (field.bystanders == nullptr) return false;
    const auto witness =
        field.bystanders->find_containing<Kernels>(scratch_.data(), words, source, trail_);
    if (witness) strike_out<Kernels>(pattern(*witness), words);
    return true;
  });
}

// Another standing candidate that has all the common bits of this one, or else this one itself.
// Leaves those bits in scratch_.
template <class Kernels, class Words>
std::size_t EdgeSeeker::find_containing_candidate(const Field& field, std::size_t candidate,
                                                  Words words) {
  PatternWord* const common = scratch_.data();
  for (std::size_t w = 0; w < words; ++w) {
    common[w] = common_[candidate / kLanes * words + w].lane[candidate % kLanes];
  }
  if (tree_credit_ > 0) {
    const std::uint64_t before = trail_.visits;
    const bool has_witness =
        field.targets.find_containing<Kernels>(common, words, candidates_[candidate], trail_)
            .has_value();
    tree_credit_ -= static_cast<std::int64_t>(trail_.visits - before);
    if (!has_witness) {
      tree_credit_ += std::ssize(standing_);
      return candidate;
    }
  }
  for (std::size_t block = 0; block < standing_.size(); ++block) {
    ++trail_.visits;
    LaneSet lanes = standing_[block] & Kernels::template including<Inclusion::pattern_in_lane>(
                                           &common_[block * words], common, words);
    if (block == candidate / kLanes) lanes &= ~(1U << candidate % kLanes);
    if (lanes != 0) return block * kLanes + std::countr_zero(lanes);
  }
  return candidate;
}

template <class Kernels, class Words>
void EdgeSeeker::strike_out(const PatternWord* witness, Words words) {
  const LaneWords* block = common_.data();
  for (LaneSet& standing : standing_) {
    standing &= ~Kernels::template including<Inclusion::lane_in_pattern>(block, witness, words);
    block += words;
  }
  trail_.visits += 2 + standing_.size() / 2;
}

// Whether every visit returns true. A visit may strike out later candidates.
template <class Visit>
bool EdgeSeeker::all_standing(Visit visit) {
  for (std::size_t block = 0; block < standing_.size(); ++block) {
    for (LaneSet rest = standing_[block]; rest != 0; rest &= (rest - 1) & standing_[block]) {
      if (!visit(block * kLanes + std::countr_zero(rest))) return false;
    }
  }
  return true;
}

}  // namespace optface
