#include "optface/exact/linear_map.hpp"

#include <utility>

namespace optface {

LinearMap::LinearMap(Matrix matrix)
    : matrix_(std::move(matrix)), nonzero_(matrix_.rows()), image_(matrix_.columns()) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < matrix_.rows(); ++i) {
    bits_.push_back(max_bits(matrix_.row(i)));
    for (std::size_t j = 0; j < matrix_.columns(); ++j) {
      if (!matrix_(i, j).is_zero()) nonzero_[i].push_back(j);
    }
    count += nonzero_[i].size();
  }
  if (count > 2 * matrix_.rows()) nonzero_.clear();
}

IntegerView LinearMap::operator()(IntegerView x) {
  if (nonzero_.empty()) {
    multiples_.clear();
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (!x[i].is_zero()) multiples_.push_back({&x[i], {matrix_.row(i), bits_[i]}});
    }
    weighted_sum(image_, multiples_, Reduce::yes);
    return image_;
  }
  for (Integer& entry : image_) fmpz_zero(entry.raw());
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i].is_zero()) continue;
    for (const std::size_t j : nonzero_[i]) {
      if (matrix_(i, j).is_one() && image_[j].is_zero()) {
        image_[j] = x[i];
      } else {
        image_[j].add_product(x[i], matrix_(i, j));
      }
    }
  }
  make_primitive(image_);
  return image_;
}

}  // namespace optface
