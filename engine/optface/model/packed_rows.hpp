// Many integer rows of one width, at a word for each small entry and no allocation for each row.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "optface/exact/integer.hpp"
#include "optface/model/control.hpp"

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

  // Sorts by `less`, a strict order on rows. A stop leaves the old order.
  template <class Less>
  void sort(Less less, const Control& control) {
    std::vector<std::size_t> order = order_;
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      control.check();
      return less(stored(a), stored(b));
    });
    order_ = std::move(order);
  }

 private:
  static constexpr std::size_t kRowsPerPage = 1024;

  IntegerView stored(std::size_t i) const {
    return IntegerView(pages_[i / kRowsPerPage]).subspan(i % kRowsPerPage * width_, width_);
  }

  std::size_t width_ = 0;
  std::vector<std::vector<Integer>> pages_;
  std::vector<std::size_t> order_;
};

}  // namespace optface
