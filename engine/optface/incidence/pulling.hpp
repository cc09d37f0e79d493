// The pulling triangulation of the boundary of a pointed cone, from its incidences alone.
//
// A face with as many points as its dimension is a simplex. Any other is the union of the cones
// from its first point over those of its facets that miss that point. Since every face is treated
// by the same rule, the triangulations of two facets agree where they meet.
//
// A point that is alone off a facet is in every simplex, whenever it is pulled. Such points are the
// face's *stem*, and the rest is a smaller face, its *core*. Many faces share a core, and cores are
// remembered, so the simplices can be counted long before they could be listed.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "optface/enumerate/bit_sets.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// Sets of points, as bits.
class PointSets {
 public:
  using View = std::span<const std::uint64_t>;
  // The number of points that one of the sets has in common with a face.
  struct Meet {
    std::uint32_t size;
    std::uint32_t set;
  };

  explicit PointSets(std::size_t points, std::size_t sets = 0)
      : words_(points / 64 + 1), bits_(words_ * sets) {}

  std::size_t words() const { return words_; }
  std::size_t size() const { return bits_.size() / words_; }
  View operator[](std::size_t set) const { return {&bits_[set * words_], words_}; }

  static std::size_t size_of(View set);

  void push_back(View set) { bits_.insert(bits_.end(), set.begin(), set.end()); }
  void insert(std::size_t set, std::size_t point) { set_bit(&bits_[set * words_], point); }

  // Replaces `meets` by those with `face` that have at least `least` points, and fewer than `most`.
  void find_meets(View face, std::size_t least, std::size_t most, std::vector<Meet>& meets) const;
  // Keeps the meets that lie in no other, the largest first, and replaces `facets` by their points.
  // No two sets may give the same one of these.
  void keep_maximal(View face, std::vector<Meet>& meets, PointSets& facets) const;

 private:
  std::size_t words_;
  std::vector<std::uint64_t> bits_;
};

class Pulling {
 public:
  using Visitor = std::function<void(PointSets::View cell)>;
  // The points of a stem, joined to each cell of a core.
  struct Face {
    std::uint32_t first;
    std::uint32_t size;
    std::uint32_t core;
  };

  // `walls` are the facets of a cone of this dimension, each once. Only the first `pulled` are
  // triangulated; the others need hold only the points of those.
  Pulling(PointSets walls, std::size_t dimension, Control& control, std::size_t pulled = SIZE_MAX);

  // A guess at the number of cells, from a few random walks down to one. Throws Stopped.
  double estimate_cells();
  // Goes on until work() has grown by at least a quarter, or all is done. Throws Stopped.
  void advance();
  // Roughly, in word operations.
  std::uint64_t work() const { return work_; }
  bool is_finished() const { return roots_.size() == pulled_; }
  // A lower bound until finished. It saturates rather than overflow.
  std::uint64_t cell_count() const { return cells_in_roots_ + most_cells_in_a_face_; }
  std::size_t words_per_face() const { return walls_.words(); }
  std::size_t bytes() const { return bytes_; }

  // Requires is_finished(). In the cells, point p is bit places[p]; `places` is a permutation.
  void for_each_cell(std::size_t wall, std::span<const std::uint32_t> places,
                     const Visitor& visit) const;

  // The triangulation as it is stored. Core 0 is empty, and is one cell. Any other is the cones
  // from its apex over its parts, whose cores come before it.
  std::span<const Face> roots() const { return roots_; }  // by wall
  std::size_t core_count() const { return cores_.size(); }
  std::size_t part_count() const { return parts_.size(); }
  std::uint32_t apex_of(std::size_t core) const { return cores_[core].apex; }
  std::span<const Face> parts_of(std::size_t core) const {
    return {parts_.data() + cores_[core].first, parts_.data() + cores_[core].last};
  }
  std::span<const std::uint32_t> stem_of(const Face& face) const {
    return std::span(stems_).subspan(face.first, face.size);
  }

 private:
  // Its parts are parts_[first, last).
  struct Core {
    std::uint32_t apex;
    std::uint32_t first;
    std::uint32_t last;
    std::uint64_t cells;
  };
  // The core of one dimension that is being pulled.
  struct Level {
    std::vector<std::uint64_t> points;
    std::uint32_t apex;
    PointSets facets;
    std::vector<PointSets::Meet> opposite;  // the facets that miss the apex
  };

  // Sets stem_, core_ and meets_ for a face that is no simplex. Returns the size of the stem.
  std::size_t split(PointSets::View face, std::size_t size, std::size_t dimension,
                    const PointSets& siblings);
  // Finds the facets of core_, straight after split().
  const Level& open_core(std::size_t stem_size, std::size_t dimension, const PointSets& siblings);
  // None if the work runs out first; the cores that were finished stay known.
  std::optional<Face> pull(PointSets::View face, std::size_t size, std::size_t dimension,
                           const PointSets& siblings);
  std::optional<std::uint32_t> pull_core(const Level& level, std::size_t dimension);
  Face keep_stem(PointSets::View stem);

  PointSets walls_;
  std::size_t pulled_;
  std::size_t dimension_;
  Control& control_;
  std::vector<Level> levels_;  // by dimension
  std::vector<std::uint64_t> stem_;
  std::vector<std::uint64_t> core_;
  std::vector<PointSets::Meet> meets_;

  std::vector<Core> cores_{{0, 0, 0, 1}};
  std::vector<Face> parts_;
  std::vector<std::uint32_t> stems_;
  absl::flat_hash_map<std::string, std::uint32_t> known_;  // from the bytes of a core's points
  std::vector<Face> roots_;                                // by wall
  std::uint64_t cells_in_roots_ = 0;
  std::uint64_t most_cells_in_a_face_ = 0;

  std::uint64_t work_ = 0;
  std::uint64_t work_limit_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace optface
