// The pulling triangulation of the boundary of a pointed cone, from its incidences alone.
//
// A face with as many points as its dimension is a simplex. Any other is the union of the cones
// from its first point over those of its facets that miss that point. Since every face is treated
// by the same rule, the triangulations of two facets agree where they meet.
//
// Faces are remembered, so the simplices can be counted long before they could be listed.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "optface/model/control.hpp"

namespace optface {

// Sets of points, as bits.
class PointSets {
 public:
  using View = std::span<const std::uint64_t>;

  explicit PointSets(std::size_t points, std::size_t sets = 0)
      : words_(points / 64 + 1), bits_(words_ * sets) {}

  std::size_t words() const { return words_; }
  std::size_t size() const { return bits_.size() / words_; }
  View operator[](std::size_t set) const { return {&bits_[set * words_], words_}; }

  void insert(std::size_t set, std::size_t point) {
    bits_[set * words_ + point / 64] |= std::uint64_t{1} << point % 64;
  }
  void push_back(View set) { bits_.insert(bits_.end(), set.begin(), set.end()); }
  void clear() { bits_.clear(); }

  // Intersects `face` with each set, and keeps the maximal proper intersections, each once. Those
  // with fewer than `least` points are skipped. If the sets are the facets of a cone that has
  // `face` as a facet or is `face`, the results are the facets of `face`.
  // Appends them to `facets`, and returns the set that each came from.
  std::vector<std::uint32_t> facets_of(View face, std::size_t least, PointSets& facets,
                                       std::uint64_t& work) const;

 private:
  std::size_t words_;
  std::vector<std::uint64_t> bits_;
};

class Pulling {
 public:
  // A cell's points are in no particular order.
  using Visitor = std::function<void(std::span<const std::uint32_t> cell)>;

  // `walls` are the facets of a cone of this dimension, each once.
  Pulling(PointSets walls, std::size_t dimension, Control& control);

  // Goes on until it has done a good part more work than so far. Throws Stopped.
  void advance();
  // Roughly, in word operations.
  std::uint64_t work() const { return work_; }
  bool is_finished() const { return roots_.size() == walls_.size(); }
  // A lower bound until finished. It saturates rather than overflow.
  std::uint64_t cell_count() const;
  std::size_t words_per_face() const { return walls_.words(); }
  std::size_t bytes() const { return bytes_; }

  // Requires is_finished().
  void for_each_cell(std::size_t wall, const Visitor& visit) const;

 private:
  // The cones from one point over the faces parts_[first, last); a simplex if there are none, with
  // the points simplices_[first].
  struct Face {
    std::uint32_t apex;
    std::uint32_t first;
    std::uint32_t last;
    std::uint64_t cells;
  };

  // None if the work runs out first; the faces that were finished stay known.
  std::optional<std::uint32_t> pull(PointSets::View face, std::size_t dimension,
                                    const PointSets& siblings);
  std::uint32_t remember(PointSets::View points, const Face& face);
  void list(const Face& face, std::vector<std::uint32_t>& cell, const Visitor& visit) const;

  PointSets walls_;
  std::size_t dimension_;
  Control& control_;
  std::vector<PointSets> facets_by_dimension_;  // of the faces being pulled

  std::vector<Face> faces_;
  std::vector<std::uint32_t> parts_;
  PointSets simplices_;
  absl::flat_hash_map<std::string, std::uint32_t> known_;  // from the bytes of a face's points
  std::vector<std::uint32_t> roots_;                       // by wall
  std::uint64_t cells_in_roots_ = 0;
  std::uint64_t most_cells_in_a_face_ = 0;

  std::uint64_t work_ = 0;
  std::uint64_t work_limit_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace optface
