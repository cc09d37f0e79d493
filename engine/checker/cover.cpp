#include "checker/cover.hpp"

#include <algorithm>

namespace optface::checker {
namespace {

// Cells of one size, laid end to end. A position among their points names a ridge: the rest of the
// cell that the point is in.
class Cells {
 public:
  explicit Cells(std::size_t cell_size) : size_(cell_size) {}

  void add(const Indices& cell) {
    require(points_.size() + size_ <= kPosition, "there are too many cells");
    points_.insert(points_.end(), cell.begin(), cell.end());
  }

  // Sorts the ridges so that equal ones are side by side, and pairs them off. The hash only
  // shortens the sort: a pair is compared point by point.
  bool has_every_ridge_evenly() const {
    std::vector<std::uint64_t> ridges = hashed_ridges();
    std::sort(ridges.begin(), ridges.end());
    const auto before = [&](std::uint64_t a, std::uint64_t b) { return compare(a, b) < 0; };
    for (auto first = ridges.begin(), last = first; first != ridges.end(); first = last) {
      while (last != ridges.end() && (*last ^ *first) <= kPosition) ++last;
      if (last - first > 2) std::sort(first, last, before);
      for (; first != last; first += 2) {
        if (first + 1 == last || compare(first[0], first[1]) != 0) return false;
      }
    }
    return true;
  }

 private:
  static constexpr std::uint64_t kPosition = 0xffff'ffff;  // the bits of a ridge below its hash

  static std::uint64_t scramble(std::uint64_t x) {
    constexpr std::uint64_t kOdd = 0x9e37'79b9'7f4a'7c15;
    x = (x + 1) * kOdd;
    return (x ^ x >> 29) * kOdd;
  }

  std::vector<std::uint64_t> hashed_ridges() const {
    std::vector<std::uint64_t> ridges(points_.size());
    for (std::size_t start = 0; start < points_.size(); start += size_) {
      std::uint64_t hash = 0;
      for (std::size_t i = start; i < start + size_; ++i) hash += scramble(points_[i]);
      for (std::size_t i = start; i < start + size_; ++i) {
        ridges[i] = ((hash - scramble(points_[i])) & ~kPosition) | i;
      }
    }
    return ridges;
  }

  int compare(std::uint64_t first, std::uint64_t second) const {
    const std::size_t a = first & kPosition;
    const std::size_t b = second & kPosition;
    std::size_t i = a - a % size_;
    std::size_t j = b - b % size_;
    for (std::size_t k = 1; k < size_; ++k, ++i, ++j) {
      if (i == a) ++i;
      if (j == b) ++j;
      if (points_[i] != points_[j]) return points_[i] < points_[j] ? -1 : 1;
    }
    return 0;
  }

  std::size_t size_;
  std::vector<std::uint32_t> points_;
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
    cells_ = Cells(dimension_ - 1);
    do {
      while (records_.accept("cell")) read_cell();
    } while (read_whole_walls());
    require(cells_.has_every_ridge_evenly(),
            "the list is not proved complete: a ridge lies in an odd number of cells");
    require(full_cells_ % 2 == 1,
            "the list is not proved complete: an even number of cells carry every label");
    return dimension_;
  }

 private:
  // A point with a label below D is off some wall, so it is not the zero vector.
  bool is_labelled(std::uint32_t point) const { return labels_[point] < dimension_; }

  void read_cell() {
    const Indices& wall = walls_[records_.index_below(walls_.size())];
    cell_.clear();
    while (records_.has_field()) {
      const auto point = static_cast<std::uint32_t>(records_.index_below(labels_.size()));
      require(cell_.empty() || cell_.back() < point, "the points of a cell must increase");
      require(std::binary_search(wall.begin(), wall.end(), point), "a cell is not on its wall");
      require(is_labelled(point), "a point of a cell lies on every wall of the flag");
      cell_.push_back(point);
    }
    add_cell(wall);
  }

  // Reads a "whole" record if one comes next. Each wall in its range is one cell.
  bool read_whole_walls() {
    if (!records_.accept("whole")) return false;
    const std::size_t first = records_.index_below(walls_.size());
    const std::size_t last = records_.index_below(walls_.size());
    require(first <= last, "a range of walls is empty");
    for (std::size_t w = first; w <= last; ++w) {
      cell_ = walls_[w];
      std::erase_if(cell_, [&](std::uint32_t point) { return !is_labelled(point); });
      add_cell(walls_[w]);
    }
    return true;
  }

  void add_cell(const Indices& wall) {
    require(wall.size() < labels_.size(), "the wall of a cell holds every point");
    require(cell_.size() == dimension_ - 1, "a cell must have one point less than the flag");
    records_.charge(16 * dimension_);
    cells_.add(cell_);
    seen_.assign(dimension_, 0);
    for (const std::uint32_t point : cell_) seen_[labels_[point]] = 1;
    if (std::count(seen_.begin() + 1, seen_.end(), 0) == 0) ++full_cells_;
  }

  Records& records_;
  const std::vector<Indices>& walls_;  // the points on each wall
  std::vector<std::size_t> labels_;    // by point
  std::size_t dimension_ = 0;
  std::size_t full_cells_ = 0;  // those with the labels 1, ..., D - 1
  Cells cells_{0};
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
