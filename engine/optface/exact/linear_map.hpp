// A change of coordinates for directions: x goes to the primitive vector along x M.
#pragma once

#include <vector>

#include "optface/exact/matrix.hpp"
#include "optface/exact/vector.hpp"

namespace optface {

class LinearMap {
 public:
  explicit LinearMap(Matrix matrix) : matrix_(std::move(matrix)), image_(matrix_.columns()) {
    for (std::size_t i = 0; i < matrix_.rows(); ++i) bits_.push_back(max_bits(matrix_.row(i)));
  }

  // The result is valid until the next call.
  IntegerView operator()(IntegerView x) {
    multiples_.clear();
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (!x[i].is_zero()) multiples_.push_back({&x[i], {matrix_.row(i), bits_[i]}});
    }
    weighted_sum(image_, multiples_, Reduce::yes);
    return image_;
  }

 private:
  Matrix matrix_;
  std::vector<int> bits_;
  std::vector<Multiple> multiples_;
  std::vector<Integer> image_;
};

}  // namespace optface
