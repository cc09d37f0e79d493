// Many integer rows of one width, at a word for each small entry and no allocation for each row.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "optface/exact/integer.hpp"

namespace optface {

class PackedRows {
 public:
  std::size_t size() const { return order_.size(); }
  bool empty() const { return order_.empty(); }
  IntegerView operator[](std::size_t i) const { return stored(order_[i]); }

  void add(IntegerView row) {
    width_ = row.size();
    if (size() % kRowsPerPage == 0) pages_.emplace_back();
    pages_.back().insert(pages_.back().end(), row.begin(), row.end());
    order_.push_back(size());
  }

  // About the memory that a row takes, with what sorting needs.
  static std::size_t bytes_for(IntegerView row) {
    std::size_t bytes = row.size_bytes() + 3 * sizeof(std::size_t);
    for (const Integer& x : row) bytes += x.is_word() ? 0 : 48 + x.big_limbs().size_bytes();
    return bytes;
  }

  // Rows stay where they were added. Their order is a list of those places.
  IntegerView stored(std::size_t place) const {
    return IntegerView(pages_[place / kRowsPerPage]).subspan(place % kRowsPerPage * width_, width_);
  }
  const std::vector<std::size_t>& order() const { return order_; }
  void set_order(std::vector<std::size_t> order) { order_ = std::move(order); }

  // Drops all but the `count` least rows, of which the greatest then comes last. Requires
  // 0 < count <= size().
  template <class Less>
  void keep_least(std::size_t count, Less less) {
    std::nth_element(order_.begin(), order_.begin() + (count - 1), order_.end(),
                     [&](std::size_t a, std::size_t b) { return less(stored(a), stored(b)); });
    PackedRows kept;
    for (std::size_t i = 0; i < count; ++i) kept.add((*this)[i]);
    *this = std::move(kept);
  }

 private:
  static constexpr std::size_t kRowsPerPage = 1024;

  std::size_t width_ = 0;
  std::vector<std::vector<Integer>> pages_;
  std::vector<std::size_t> order_;
};

}  // namespace optface
