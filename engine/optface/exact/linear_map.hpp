// A change of coordinates for directions: x goes to the primitive vector along x M.
#pragma once

#include <vector>

#include "optface/exact/matrix.hpp"
#include "optface/exact/vector.hpp"

namespace optface {

class LinearMap {
 public:
  explicit LinearMap(Matrix matrix);

  // The result is valid until the next call.
  IntegerView operator()(IntegerView x);

 private:
  Matrix matrix_;
  std::vector<int> bits_;                          // by row
  std::vector<std::vector<std::size_t>> nonzero_;  // by row; empty unless M is nearly diagonal
  std::vector<Multiple> multiples_;
  std::vector<Integer> image_;
};

}  // namespace optface
