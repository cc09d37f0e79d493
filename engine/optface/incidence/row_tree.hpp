// The rows of a cone of low dimension in a tree of bounding boxes, to find the few that can be zero
// at a generator.
//
// Rows and generators are scaled and rounded to doubles of magnitude at most 1. A product of two is
// then off by less than n (n + 4) 2^-52, which for n <= kMostWidth is far below the margin of
// 2^-40. So a row in a box on which the product is above the margin is surely positive.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "optface/exact/integer.hpp"
#include "optface/model/cone.hpp"

namespace optface {

class RowTree {
 public:
  static constexpr std::size_t kMostWidth = 6;

  explicit RowTree(const cones::Cone& cone);

  // Appends, in any order, every row that is not proved positive at the generator.
  void find_near_rows(IntegerView generator, std::vector<std::uint32_t>& rows) const;

 private:
  using Point = std::array<double, kMostWidth>;
  struct Leaf {
    Point point;
    std::uint32_t row;
  };
  struct Box {
    Point low;
    Point high;
  };

  Point rounded(IntegerView x, int direction) const;
  // The children of node k are 2k + 1 and 2k + 2, and each has half of its leaves.
  void build(std::size_t node, std::size_t first, std::size_t last);
  void search(const Point& form, std::size_t node, std::size_t first, std::size_t last,
              std::vector<std::uint32_t>& rows) const;

  std::array<long, kMostWidth> column_bits_{};  // rows are divided by 2 to these powers
  std::vector<Leaf> leaves_;
  std::vector<Box> boxes_;
};

}  // namespace optface
