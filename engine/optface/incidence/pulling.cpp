#include "optface/incidence/pulling.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <stdexcept>

#include "optface/enumerate/double_description/pattern_kernels.hpp"

namespace optface {
namespace {

using View = PointSets::View;
using Meet = PointSets::Meet;

constexpr std::uint64_t kMostCells = std::uint64_t{1} << 62;
constexpr std::uint64_t kLeastAdvance = 1 << 20;
constexpr std::uint64_t kWorkPerFace = 200;
constexpr std::size_t kBytesPerCore = 96;
constexpr std::size_t kMostWalks = 64;

// AVX-512 makes the loops over a few words slower.
InstructionSet short_loop_instructions() {
  return std::min(best_instruction_set(), InstructionSet::avx2);
}

std::size_t size_of(View set) { return common_bits(set.data(), set.data(), set.size()); }

template <class Words>
bool lies_in_any(const std::uint64_t* set, const std::uint64_t* others, std::size_t count,
                 Words words) {
  const std::uint64_t* const end = others + count * words;
#pragma GCC unroll 4
  for (const std::uint64_t first = set[0]; others != end; others += words) {
    if ((first & ~others[0]) == 0 && is_subset(set + 1, others + 1, words - 1)) return true;
  }
  return false;
}

std::uint32_t first_point(View set) {
  std::size_t w = 0;
  while (set[w] == 0) ++w;
  return static_cast<std::uint32_t>(64 * w + std::countr_zero(set[w]));
}

absl::string_view bytes_of(View set) {
  return {reinterpret_cast<const char*>(set.data()), set.size_bytes()};
}

void require_fit(bool fits) {
  if (!fits) throw std::logic_error("the faces of the answer do not fit together");
}

}  // namespace

std::size_t PointSets::size_of(View set) { return optface::size_of(set); }

void PointSets::find_meets(View face, std::size_t least, std::size_t most,
                           std::vector<Meet>& meets) const {
  meets.clear();
  with_kernels(short_loop_instructions(), words_, [&, least, most](auto, auto words) {
    const std::uint64_t* points = bits_.data();
    const auto count = static_cast<std::uint32_t>(size());
#pragma GCC unroll 4
    for (std::uint32_t set = 0; set < count; ++set, points += words) {
      const std::uint32_t common = common_bits(face.data(), points, words);
      if (common >= least && common < most) [[unlikely]]
        meets.push_back({common, set});
    }
  });
}

void PointSets::keep_maximal(View face, std::vector<Meet>& meets, PointSets& facets) const {
  std::sort(meets.begin(), meets.end(), [](Meet a, Meet b) { return a.size > b.size; });
  std::vector<std::uint64_t>& bits = facets.bits_;
  std::size_t kept = 0;
  std::size_t larger = 0;  // the first so many of those kept are larger than the candidate
  with_kernels(short_loop_instructions(), words_, [&](auto, auto words) {
    for (const Meet candidate : meets) {
      if (kept > 0 && meets[kept - 1].size > candidate.size) larger = kept;
      if (bits.size() < (kept + 1) * words) bits.resize(2 * (kept + 1) * words);
      std::uint64_t* const meet = &bits[kept * words];
      for (std::size_t w = 0; w < words; ++w) meet[w] = face[w] & (*this)[candidate.set][w];
      if (!lies_in_any(meet, bits.data(), larger, words)) meets[kept++] = candidate;
    }
  });
  meets.resize(kept);
  bits.resize(kept * words_);
}

Pulling::Pulling(PointSets walls, std::size_t dimension, Control& control, std::size_t pulled)
    : walls_(std::move(walls)),
      pulled_(std::min(pulled, walls_.size())),
      dimension_(dimension),
      control_(control),
      levels_(dimension, {{}, 0, PointSets(64 * (walls_.words() - 1)), {}}),
      stem_(walls_.words()),
      core_(walls_.words()) {}

std::size_t Pulling::split(View face, std::size_t size, std::size_t dimension,
                           const PointSets& siblings) {
  require_fit(size > dimension);
  siblings.find_meets(face, dimension - 1, size, meets_);
  work_ += (siblings.size() + meets_.size()) * face.size();
  std::copy(face.begin(), face.end(), core_.begin());
  for (const Meet meet : meets_) {
    if (meet.size + 1 != size) continue;
    for (std::size_t w = 0; w < face.size(); ++w) core_[w] &= siblings[meet.set][w];
  }
  for (std::size_t w = 0; w < face.size(); ++w) stem_[w] = face[w] ^ core_[w];
  const std::size_t stem_size = size_of(stem_);
  require_fit(stem_size < dimension);
  return stem_size;
}

// The facets of the core are those of the face that hold the stem, less the stem. Each comes from
// just one sibling, since a ridge of a cone lies in two of its facets.
const Pulling::Level& Pulling::open_core(std::size_t stem_size, std::size_t dimension,
                                         const PointSets& siblings) {
  control_.check();
  Level& level = levels_[dimension];
  level.points = core_;
  level.apex = first_point(core_);
  std::erase_if(meets_, [&](Meet meet) {
    return !is_subset(stem_.data(), siblings[meet.set].data(), stem_.size());
  });
  const std::size_t candidates = meets_.size();
  siblings.keep_maximal(core_, meets_, level.facets);
  work_ += candidates * (core_.size() + meets_.size() / 4);
  level.opposite.clear();
  for (std::uint32_t f = 0; f < meets_.size(); ++f) {
    if (has_bit(level.facets[f].data(), level.apex)) continue;
    level.opposite.push_back({static_cast<std::uint32_t>(meets_[f].size - stem_size), f});
  }
  require_fit(meets_.size() >= dimension && !level.opposite.empty());
  return level;
}

// Knuth's estimate: the product of the numbers of choices along a random path has the right mean.
double Pulling::estimate_cells() {
  const std::size_t walks = std::min(kMostWalks, pulled_);
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): a run must be repeatable
  double mean = 0;
  for (std::size_t walk = 0; walk < walks; ++walk) {
    double cells = static_cast<double>(pulled_) / static_cast<double>(walks);
    const PointSets* siblings = &walls_;
    View face = walls_[walk * pulled_ / walks];
    for (std::size_t dimension = dimension_ - 1; size_of(face) != dimension; --dimension) {
      const std::size_t stem_size = split(face, size_of(face), dimension, *siblings);
      dimension -= stem_size;
      const Level& level = open_core(stem_size, dimension, *siblings);
      cells *= static_cast<double>(level.opposite.size());
      siblings = &level.facets;
      face = level.facets[level.opposite[random() % level.opposite.size()].set];
    }
    mean += cells;
  }
  return mean;
}

void Pulling::advance() {
  // Each call finds its way back to the unfinished face, so calls must be few.
  work_limit_ = work_ + work_ / 4 + kLeastAdvance;
  while (!is_finished() && work_ <= work_limit_) {
    control_.check();
    const View wall = walls_[roots_.size()];
    const std::optional<Face> root = pull(wall, size_of(wall), dimension_ - 1, walls_);
    if (!root) return;
    roots_.push_back(*root);
    cells_in_roots_ = std::min(cells_in_roots_ + cores_[root->core].cells, kMostCells);
    most_cells_in_a_face_ = 0;
  }
}

Pulling::Face Pulling::keep_stem(View stem) {
  const auto first = static_cast<std::uint32_t>(stems_.size());
  for_each_bit(stem.data(), stem.size(), [&](std::uint32_t point) { stems_.push_back(point); });
  const auto size = static_cast<std::uint32_t>(stems_.size() - first);
  work_ += stem.size() + size;
  bytes_ += sizeof(Face) + size * sizeof(std::uint32_t);
  return {first, size, 0};
}

std::optional<Pulling::Face> Pulling::pull(View face, std::size_t size, std::size_t dimension,
                                           const PointSets& siblings) {
  if (size == dimension) return keep_stem(face);
  dimension -= split(face, size, dimension, siblings);
  Face result = keep_stem(stem_);
  work_ += kWorkPerFace;
  const auto found = known_.find(bytes_of(core_));
  const std::optional<std::uint32_t> core =
      found != known_.end() ? found->second
                            : pull_core(open_core(result.size, dimension, siblings), dimension);
  if (!core) return std::nullopt;
  result.core = *core;
  return result;
}

std::optional<std::uint32_t> Pulling::pull_core(const Level& level, std::size_t dimension) {
  std::vector<Face> parts;
  parts.reserve(level.opposite.size());
  std::uint64_t cells = 0;
  for (const Meet facet : level.opposite) {
    const std::size_t known_before = cores_.size();
    const std::optional<Face> part =
        pull(level.facets[facet.set], facet.size, dimension - 1, level.facets);
    // Stopping only after a new core is finished makes every call advance.
    if (!part || (work_ > work_limit_ && cores_.size() > known_before)) return std::nullopt;
    parts.push_back(*part);
    cells = std::min(cells + cores_[part->core].cells, kMostCells);
    most_cells_in_a_face_ = std::max(most_cells_in_a_face_, cells);
  }
  const auto first = static_cast<std::uint32_t>(parts_.size());
  parts_.insert(parts_.end(), parts.begin(), parts.end());
  cores_.push_back({level.apex, first, static_cast<std::uint32_t>(parts_.size()), cells});
  const absl::string_view key = bytes_of(level.points);
  work_ += key.size();
  bytes_ += kBytesPerCore + key.size();
  return known_[key] = static_cast<std::uint32_t>(cores_.size() - 1);
}

void Pulling::for_each_cell(std::size_t wall, std::span<const std::uint32_t> places,
                            const Visitor& visit) const {
  std::vector<std::uint64_t> cell(walls_.words());
  const auto flip = [&](std::uint32_t p) { cell[places[p] / 64] ^= bit_in_word(places[p]); };
  const auto list = [&](const auto& self, const Face& face) -> void {
    const auto stem = stem_of(face);
    std::ranges::for_each(stem, flip);
    if (face.core == 0) {
      visit(cell);
    } else {
      flip(apex_of(face.core));
      for (const Face& part : parts_of(face.core)) self(self, part);
      flip(apex_of(face.core));
    }
    std::ranges::for_each(stem, flip);
  };
  list(list, roots_[wall]);
}

}  // namespace optface
