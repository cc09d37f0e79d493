// The product of many integers, in about the time of one multiplication of the result's length.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace optface {

template <class Number>
Number balanced_product(std::vector<Number> factors) {
  if (factors.empty()) return 1;
  for (std::size_t step = 1; step < factors.size(); step *= 2) {
    for (std::size_t i = 0; i + step < factors.size(); i += 2 * step) {
      factors[i] *= std::exchange(factors[i + step], {});
    }
  }
  return std::move(factors[0]);
}

}  // namespace optface
