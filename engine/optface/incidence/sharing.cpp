#include "optface/incidence/sharing.hpp"

#include <algorithm>

namespace optface {
namespace {

constexpr std::size_t kMostRaysToRead = 256;
constexpr std::size_t kMostPatternWords = 32;

}  // namespace

SharingRays::SharingRays(const IndexLists& facets_at, const IndexLists& rays_on, Control& control)
    : facets_at_(facets_at),
      rays_on_(rays_on),
      control_(control),
      is_found_(facets_at.size()),
      words_(words_for(rays_on.size())),
      tree_(control) {}

IndexLists::List SharingRays::find(std::uint32_t ray, std::size_t least) {
  smallest_.assign(facets_at_[ray].begin(), facets_at_[ray].end());
  const auto last = smallest_.end() - static_cast<std::ptrdiff_t>(least);
  std::nth_element(smallest_.begin(), last, smallest_.end(), [&](std::uint32_t a, std::uint32_t b) {
    return rays_on_[a].size() < rays_on_[b].size();
  });
  smallest_.erase(last + 1, smallest_.end());
  std::size_t to_read = 0;
  for (const std::uint32_t facet : smallest_) to_read += rays_on_[facet].size();

  found_.clear();
  if (to_read <= kMostRaysToRead || words_ > kMostPatternWords) {
    read_facets(smallest_);
  } else {
    ask_tree(ray, least);
  }
  return found_;
}

void SharingRays::read_facets(IndexLists::List facets) {
  for (const std::uint32_t facet : facets) {
    for (const std::uint32_t ray : rays_on_[facet]) {
      if (!is_found_[ray]) found_.push_back(ray);
      is_found_[ray] = true;
    }
  }
  for (const std::uint32_t ray : found_) is_found_[ray] = false;
}

void SharingRays::ask_tree(std::uint32_t ray, std::size_t least) {
  if (patterns_.empty()) build_tree();
  with_kernels(best_instruction_set(), words_, [&]<class Kernels>(Kernels, auto words) {
    tree_.find_sharing<Kernels>(&patterns_[ray * words], words, static_cast<int>(least), found_,
                                traversal_);
  });
}

void SharingRays::build_tree() {
  const std::size_t rays = facets_at_.size();
  make_room(patterns_, rays * words_, control_);
  patterns_.resize(rays * words_);
  std::vector<std::uint8_t> demand(words_ * kPatternWordBits);
  for (std::size_t facet = 0; facet < rays_on_.size(); ++facet) {
    control_.check();
    for (const std::uint32_t ray : rays_on_[facet]) set_bit(&patterns_[ray * words_], facet);
    demand[facet] = static_cast<std::uint8_t>(1 + 128 * rays_on_[facet].size() / rays);
  }
  tree_.build(patterns_.data(), words_, 0, static_cast<PatternTree::Label>(rays), demand);
}

}  // namespace optface
