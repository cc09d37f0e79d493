#include "optface/incidence/row_tree.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <numeric>

namespace optface {
namespace {

constexpr std::size_t kRowsPerBox = 8;
constexpr double kSurelyPositive = 0x1p-40;

}  // namespace

RowTree::RowTree(const cones::Cone& cone) {
  std::array<long, kMostWidth> counts{};
  for (const cones::Cone::Row& row : cone.rows) {
    for (const auto& [j, value] : row.form) {
      column_bits_[j] += static_cast<long>(mpz_sizeinbase(value.get_mpz_t(), 2));
      ++counts[j];
    }
  }
  for (std::size_t j = 0; j < kMostWidth; ++j) column_bits_[j] /= std::max(counts[j], 1L);

  leaves_.reserve(cone.rows.size());
  for (std::uint32_t i = 0; i < cone.rows.size(); ++i) {
    std::array<Integer, kMostWidth> row;
    for (const auto& [j, value] : cone.rows[i].form) row[j] = Integer(value);
    leaves_.push_back({rounded(row, -1), i});
  }
  build(0, 0, leaves_.size());
}

// Dividing by the largest entry keeps near directions near each other.
RowTree::Point RowTree::rounded(IntegerView x, int direction) const {
  Point point{};
  std::array<slong, kMostWidth> exponents{};
  slong most = INT_MIN;
  for (std::size_t j = 0; j < x.size(); ++j) {
    point[j] = fmpz_get_d_2exp(&exponents[j], x[j].raw());
    exponents[j] += direction * column_bits_[j];
    if (!x[j].is_zero()) most = std::max(most, exponents[j]);
  }
  double largest = 0.5;
  for (std::size_t j = 0; j < x.size(); ++j) {
    point[j] =
        std::ldexp(point[j], static_cast<int>(std::clamp<slong>(exponents[j] - most, -200, 0)));
    largest = std::max(largest, std::abs(point[j]));
  }
  for (double& entry : point) entry /= largest;
  return point;
}

void RowTree::build(std::size_t node, std::size_t first, std::size_t last) {
  Box box;
  box.low.fill(1);
  box.high.fill(-1);
  for (std::size_t i = first; i < last; ++i) {
    for (std::size_t j = 0; j < kMostWidth; ++j) {
      box.low[j] = std::min(box.low[j], leaves_[i].point[j]);
      box.high[j] = std::max(box.high[j], leaves_[i].point[j]);
    }
  }
  boxes_.resize(std::max(boxes_.size(), node + 1));
  boxes_[node] = box;
  if (last - first <= kRowsPerBox) return;

  std::size_t widest = 0;
  for (std::size_t j = 1; j < kMostWidth; ++j) {
    if (box.high[j] - box.low[j] > box.high[widest] - box.low[widest]) widest = j;
  }
  const std::size_t middle = std::midpoint(first, last);
  Leaf* const leaves = leaves_.data();
  std::ranges::nth_element(leaves + first, leaves + middle, leaves + last, {},
                           [&](const Leaf& leaf) { return leaf.point[widest]; });
  build(2 * node + 1, first, middle);
  build(2 * node + 2, middle, last);
}

void RowTree::search(const Point& form, std::size_t node, std::size_t first, std::size_t last,
                     std::vector<std::uint32_t>& rows) const {
  double least = 0;
  for (std::size_t j = 0; j < kMostWidth; ++j) {
    least += std::min(form[j] * boxes_[node].low[j], form[j] * boxes_[node].high[j]);
  }
  if (least > kSurelyPositive) return;
  if (last - first > kRowsPerBox) {
    search(form, 2 * node + 1, first, std::midpoint(first, last), rows);
    return search(form, 2 * node + 2, std::midpoint(first, last), last, rows);
  }
  for (std::size_t i = first; i < last; ++i) {
    const double value =
        std::inner_product(form.begin(), form.end(), leaves_[i].point.begin(), 0.0);
    if (value <= kSurelyPositive) rows.push_back(leaves_[i].row);
  }
}

void RowTree::find_near_rows(IntegerView generator, std::vector<std::uint32_t>& rows) const {
  search(rounded(generator, 1), 0, 0, leaves_.size(), rows);
}

}  // namespace optface
