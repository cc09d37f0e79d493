#include "optface/certify/pulling.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "optface/certify/vector_target.hpp"

namespace optface {
namespace {

using View = PointSets::View;

constexpr std::uint64_t kCountless = std::uint64_t{1} << 62;
constexpr std::uint64_t kLeastTurn = 1 << 20;
constexpr std::uint64_t kWorkPerFace = 200;

struct Meet {
  std::uint32_t size;
  std::uint32_t set;
};

[[gnu::always_inline]] inline void find_meets(View face, View sets, std::size_t least,
                                              std::size_t most, std::vector<Meet>& out) {
  const std::size_t words = face.size();
  std::uint32_t set = 0;
  for (std::size_t start = 0; start < sets.size(); start += words, ++set) {
    std::uint32_t size = 0;
    for (std::size_t w = 0; w < words; ++w) size += __builtin_popcountll(face[w] & sets[start + w]);
    if (size >= least && size < most) out.push_back({size, set});
  }
}

OPTFACE_AVX2_IF_ANY void find_meets_avx2(View face, View sets, std::size_t least, std::size_t most,
                                         std::vector<Meet>& out) {
  find_meets(face, sets, least, most, out);
}

std::size_t size_of(View set) {
  std::size_t size = 0;
  for (const std::uint64_t word : set) size += std::popcount(word);
  return size;
}

bool is_subset(View a, const std::uint64_t* b) {
  for (std::size_t w = 0; w < a.size(); ++w) {
    if ((a[w] & ~b[w]) != 0) return false;
  }
  return true;
}

std::uint32_t first_point(View set) {
  std::size_t w = 0;
  while (set[w] == 0) ++w;
  return static_cast<std::uint32_t>(64 * w + std::countr_zero(set[w]));
}

absl::string_view bytes_of(View set) {
  return {reinterpret_cast<const char*>(set.data()), set.size_bytes()};
}

}  // namespace

std::vector<std::uint32_t> PointSets::facets_of(View face, std::size_t least, PointSets& facets,
                                                std::uint64_t& work) const {
  std::vector<Meet> meets;
  meets.reserve(std::min<std::size_t>(size(), 256));
  if (best_instruction_set() == InstructionSet::portable) {
    find_meets(face, bits_, least, size_of(face), meets);
  } else {
    find_meets_avx2(face, bits_, least, size_of(face), meets);
  }
  std::sort(meets.begin(), meets.end(), [](Meet a, Meet b) { return a.size > b.size; });
  std::vector<std::uint32_t> sources;
  sources.reserve(meets.size());
  std::vector<std::uint64_t> meet(words_);
  for (const Meet& candidate : meets) {
    const View set = (*this)[candidate.set];
    for (std::size_t w = 0; w < words_; ++w) meet[w] = face[w] & set[w];
    const std::uint64_t* larger = facets.bits_.data();
    const std::uint64_t* end = larger + facets.bits_.size();
    while (larger != end && !is_subset(meet, larger)) larger += words_;
    if (larger != end) continue;
    facets.push_back(meet);
    sources.push_back(candidate.set);
  }
  work += bits_.size() + meets.size() * (words_ + sources.size());
  return sources;
}

Pulling::Pulling(PointSets walls, std::size_t dimension, Control& control)
    : walls_(std::move(walls)),
      dimension_(dimension),
      control_(control),
      facets_by_dimension_(dimension, PointSets(64 * (walls_.words() - 1))),
      simplices_(64 * (walls_.words() - 1)) {}

void Pulling::advance() {
  // Each call finds its way back to the unfinished face, so calls must be few.
  work_limit_ = work_ + work_ / 4 + kLeastTurn;
  while (!is_finished()) {
    const std::optional<std::uint32_t> root = pull(walls_[roots_.size()], dimension_ - 1, walls_);
    if (!root) return;
    roots_.push_back(*root);
    cells_in_roots_ = std::min(cells_in_roots_ + faces_[*root].cells, kCountless);
    most_cells_in_a_face_ = 0;
  }
}

std::uint64_t Pulling::cell_count() const { return cells_in_roots_ + most_cells_in_a_face_; }

std::optional<std::uint32_t> Pulling::pull(View face, std::size_t dimension,
                                           const PointSets& siblings) {
  work_ += face.size();
  if (const auto found = known_.find(bytes_of(face)); found != known_.end()) return found->second;
  if (size_of(face) == dimension) {
    const auto place = static_cast<std::uint32_t>(simplices_.size());
    simplices_.push_back(face);
    return remember(face, {0, place, place, 1});
  }

  control_.check();
  PointSets& facets = facets_by_dimension_[dimension];
  facets.clear();
  siblings.facets_of(face, dimension - 1, facets, work_);
  if (size_of(face) < dimension || facets.size() < dimension || dimension == 0) {
    throw std::logic_error("the answer cannot be certified: its faces do not fit together");
  }
  const std::uint32_t apex = first_point(face);
  std::vector<std::uint32_t> parts;
  std::uint64_t cells = 0;
  for (std::size_t f = 0; f < facets.size(); ++f) {
    if ((facets[f][apex / 64] >> apex % 64 & 1) != 0) continue;
    const std::size_t known_before = faces_.size();
    const std::optional<std::uint32_t> part = pull(facets[f], dimension - 1, facets);
    // Stopping only after a new face is finished makes every call advance.
    if (!part || (work_ > work_limit_ && faces_.size() > known_before)) return std::nullopt;
    parts.push_back(*part);
    cells = std::min(cells + faces_[*part].cells, kCountless);
    most_cells_in_a_face_ = std::max(most_cells_in_a_face_, cells);
  }
  const auto first = static_cast<std::uint32_t>(parts_.size());
  parts_.insert(parts_.end(), parts.begin(), parts.end());
  bytes_ += parts.size() * sizeof(std::uint32_t);
  return remember(face, {apex, first, static_cast<std::uint32_t>(parts_.size()), cells});
}

std::uint32_t Pulling::remember(View points, const Face& face) {
  constexpr std::size_t kBytesPerFace = 96;
  work_ += kWorkPerFace + points.size_bytes();
  bytes_ += kBytesPerFace + 2 * points.size_bytes();
  faces_.push_back(face);
  return known_[bytes_of(points)] = static_cast<std::uint32_t>(faces_.size() - 1);
}

void Pulling::for_each_cell(std::size_t wall, const Visitor& visit) const {
  std::vector<std::uint32_t> cell;
  list(faces_[roots_[wall]], cell, visit);
}

void Pulling::list(const Face& face, std::vector<std::uint32_t>& cell, const Visitor& visit) const {
  const std::size_t size = cell.size();
  if (face.first == face.last) {
    const View points = simplices_[face.first];
    for (std::size_t w = 0; w < points.size(); ++w) {
      for (std::uint64_t rest = points[w]; rest != 0; rest &= rest - 1) {
        cell.push_back(static_cast<std::uint32_t>(64 * w + std::countr_zero(rest)));
      }
    }
    visit(cell);
  } else {
    cell.push_back(face.apex);
    for (std::uint32_t p = face.first; p < face.last; ++p) list(faces_[parts_[p]], cell, visit);
  }
  cell.resize(size);
}

}  // namespace optface
