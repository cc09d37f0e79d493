#include "checker/cover.hpp"

#include <algorithm>
#include <unordered_set>

namespace optface::checker {
namespace {

// The boundary, modulo 2, of the cells added so far: the ridges that occur an odd number of times.
class Boundary {
 public:
  Boundary(Records& records, std::size_t cell_size)
      : records_(records), cell_size_(cell_size), odd_(0, Hash{}, Same{this}) {}
  Boundary(const Boundary&) = delete;
  Boundary& operator=(const Boundary&) = delete;

  void add(const Indices& cell) {
    records_.charge(2 * sizeof(std::uint32_t) * (cell_size_ + 1));
    const std::size_t start = points_.size();
    points_.insert(points_.end(), cell.begin(), cell.end());
    std::uint64_t hash = 0;
    for (const std::uint32_t point : cell) hash += scramble(point);
    for (std::size_t i = 0; i < cell_size_; ++i) {
      const auto [place, is_new] = odd_.insert({hash - scramble(cell[i]), start, i});
      if (!is_new) odd_.erase(place);
    }
    for (; charged_ < odd_.size(); ++charged_) records_.charge(kBytesPerRidge);
  }

  bool is_zero() const { return odd_.empty(); }

 private:
  static constexpr std::size_t kBytesPerRidge = 64;

  // The cell at points_[start] without its point number `omitted`.
  struct Ridge {
    std::uint64_t hash;
    std::size_t start;
    std::size_t omitted;
  };
  struct Hash {
    std::size_t operator()(const Ridge& ridge) const noexcept { return ridge.hash; }
  };
  // The hash only finds the slot: ridges are compared point by point.
  struct Same {
    const Boundary* owner;
    bool operator()(const Ridge& a, const Ridge& b) const {
      if (a.hash != b.hash) return false;
      for (std::size_t i = 0; i + 1 < owner->cell_size_; ++i) {
        if (owner->point(a, i) != owner->point(b, i)) return false;
      }
      return true;
    }
  };

  static std::uint64_t scramble(std::uint64_t x) {
    constexpr std::uint64_t kOdd = 0x9e3779b97f4a7c15;
    x = (x + 1) * kOdd;
    x = (x ^ x >> 29) * kOdd;
    return x ^ x >> 32;
  }
  std::uint32_t point(const Ridge& ridge, std::size_t i) const {
    return points_[ridge.start + i + (i >= ridge.omitted ? 1 : 0)];
  }

  Records& records_;
  std::size_t cell_size_;
  std::vector<std::uint32_t> points_;
  std::unordered_set<Ridge, Hash, Same> odd_;
  std::size_t charged_ = 0;
};

class Cover {
 public:
  // Reads the flag. A point's label is the number of leading walls of the flag that hold it.
  Cover(Records& records, const std::vector<Indices>& walls, std::size_t point_count,
        std::size_t width)
      : records_(records), walls_(walls), labels_(point_count) {
    for (; records.has_field(); ++dimension_) {
      require(dimension_ < width, "the flag is longer than the dimension of the space");
      for (const std::uint32_t point : walls[records.index_below(walls.size())]) {
        if (labels_[point] == dimension_) ++labels_[point];
      }
    }
    require(dimension_ > 0 && std::count(labels_.begin(), labels_.end(), 0) > 0,
            "no point lies off the first wall of the flag");
  }

  std::size_t check() {
    Boundary boundary(records_, dimension_ - 1);
    while (true) {
      if (records_.accept("cell")) {
        const Indices& wall = walls_[records_.index_below(walls_.size())];
        read_cell(wall);
        add_cell(wall, boundary);
      } else if (records_.accept("whole")) {
        const std::size_t first = records_.index_below(walls_.size());
        const std::size_t last = records_.index_below(walls_.size());
        require(first <= last, "a range of walls is empty");
        for (std::size_t w = first; w <= last; ++w) {
          take_whole(walls_[w]);
          add_cell(walls_[w], boundary);
        }
      } else {
        break;
      }
    }
    require(boundary.is_zero(),
            "the list is not proved complete: a ridge lies in an odd number of cells");
    require(full_cells_ % 2 == 1,
            "the list is not proved complete: an even number of cells carry every label");
    return dimension_;
  }

 private:
  // A point with a label below D is off some wall, so it is not the zero vector.
  bool is_labelled(std::uint32_t point) const { return labels_[point] < dimension_; }

  void read_cell(const Indices& wall) {
    cell_.clear();
    while (records_.has_field()) {
      const auto point = static_cast<std::uint32_t>(records_.index_below(labels_.size()));
      require(cell_.empty() || cell_.back() < point, "the points of a cell must increase");
      require(std::binary_search(wall.begin(), wall.end(), point), "a cell is not on its wall");
      require(is_labelled(point), "a point of a cell lies on every wall of the flag");
      cell_.push_back(point);
    }
  }

  void take_whole(const Indices& wall) {
    cell_.clear();
    for (const std::uint32_t point : wall) {
      if (is_labelled(point)) cell_.push_back(point);
    }
  }

  void add_cell(const Indices& wall, Boundary& boundary) {
    require(wall.size() < labels_.size(), "the wall of a cell holds every point");
    require(cell_.size() == dimension_ - 1, "a cell must have one point less than the flag");
    boundary.add(cell_);
    seen_.assign(dimension_, 0);
    for (const std::uint32_t point : cell_) seen_[labels_[point]] = 1;
    if (std::count(seen_.begin() + 1, seen_.end(), 0) == 0) ++full_cells_;
  }

  Records& records_;
  const std::vector<Indices>& walls_;  // the points on each wall
  std::vector<std::size_t> labels_;    // by point
  std::size_t dimension_ = 0;
  std::size_t full_cells_ = 0;  // those with the labels 1, ..., D - 1
  Indices cell_;
  std::vector<char> seen_;
};

}  // namespace

std::size_t check_cover(Records& records, const std::vector<Indices>& tight_rows,
                        std::size_t row_count, std::size_t width) {
  const std::string_view points = records.word();
  if (points == "rows") return Cover(records, tight_rows, row_count, width).check();
  require(points == "generators", "the cells of a cover are made of \"rows\" or \"generators\"");
  std::vector<Indices> generators_on(row_count);
  for (std::uint32_t g = 0; g < tight_rows.size(); ++g) {
    for (const std::uint32_t row : tight_rows[g]) generators_on[row].push_back(g);
  }
  return Cover(records, generators_on, tight_rows.size(), width).check();
}

}  // namespace optface::checker
