#include "optface/enumerate/double_description/cut.hpp"

#include <absl/container/inlined_vector.h>

#include <atomic>

namespace optface {

std::uint64_t Cut::select(const Patterns& patterns, const Sides& sides, std::size_t dimension,
                          std::span<const RayIndex> crossed) {
  least_common_ = std::max(static_cast<int>(dimension) - 2, 0);
  sources_are_negative_ = crossed.empty() ? sides.negative.size() <= sides.positive.size()
                                          : std::ranges::binary_search(sides.negative, crossed[0]);
  const auto& sources = sources_are_negative_ ? sides.negative : sides.positive;
  const auto& targets = sources_are_negative_ ? sides.positive : sides.negative;
  const std::size_t words = patterns.words();
  shared_.assign(2 * words, 0);
  renew(rays_, patterns.size(), *control_);

  unite(patterns, sources, shared_.data());
  targets_end_ = keep_sharing(patterns, targets, 0);
  unite(patterns, rays().first(targets_end_), &shared_[words]);
  for (std::size_t w = 0; w < words; ++w) shared_[w] &= shared_[words + w];
  sources_end_ = keep_sharing(patterns, sources, targets_end_);
  rays_.resize(keep_sharing(patterns, sides.zero, sources_end_));

  crossed_end_ = targets_end_;
  if (!crossed.empty()) {
    const auto is_crossed = [&](RayIndex ray) { return std::ranges::binary_search(crossed, ray); };
    const auto first = rays_.begin();
    crossed_end_ =
        std::stable_partition(first + targets_end_, first + sources_end_, is_crossed) - first;
  }
  shorten(patterns);
  return 50 + (patterns.size() + 2 * rays_.size()) * (words + 2) / 2;
}

// Adds the bits of these rays to `all`.
void Cut::unite(const Patterns& patterns, std::span<const RayIndex> rays, PatternWord* all) const {
  const std::size_t words = patterns.words();
  Slices(rays.size(), words, *control_).run([&](Slice slice) {
    for (std::size_t w = 0; w < words; ++w) {
      PatternWord word = 0;
      for (const RayIndex ray : rays.subspan(slice.first, slice.size())) word |= patterns[ray][w];
      std::atomic_ref(all[w]).fetch_or(word, std::memory_order_relaxed);
    }
  });
}

// Labels those with enough shared bits, from `first` on, and returns the next label.
Cut::Label Cut::keep_sharing(const Patterns& patterns, std::span<const RayIndex> rays,
                             Label first) {
  const Slices slices(rays.size(), patterns.words() + 1, *control_);
  absl::InlinedVector<std::size_t, 1> counts(slices.count());
  slices.run([&](Slice slice) {
    with_kernels(patterns.instructions(), patterns.words(), [&](auto, auto words) {
      const PatternWord* const all = patterns[0];
      const int least = least_common_;
      RayIndex* const kept = rays_.data() + first + slice.first;
      std::size_t count = 0;
      for (const RayIndex ray : rays.subspan(slice.first, slice.size())) {
        kept[count] = ray;
        count += common_bits(all + ray * words, shared_.data(), words) >= least ? 1 : 0;
      }
      counts[slice.index] = count;
    });
  });
  return first + slices.close_gaps(rays_.data() + first, [&](std::size_t k) { return counts[k]; });
}

void Cut::shorten(const Patterns& patterns) {
  words_ = words_for(common_bits(shared_.data(), shared_.data(), patterns.words()));
  renew(patterns_, rays_.size() * words_, *control_);
  renew(is_simple_, rays_.size(), *control_);
  Slices(rays_.size(), 2 * patterns.words(), *control_).run([&](Slice slice) {
    with_kernels(
        patterns.instructions(), patterns.words(), [&]<class Kernels>(Kernels, auto words) {
          for (std::size_t label = slice.first; label < slice.last; ++label) {
            const PatternWord* whole = patterns[rays_[label]];
            is_simple_[label] = common_bits(whole, whole, words) == least_common_ + 1;
            gather_pattern<Kernels>(whole, shared_.data(), words, &patterns_[label * words_]);
          }
        });
  });
}

}  // namespace optface
