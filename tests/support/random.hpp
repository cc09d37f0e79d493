// Seeded random numbers that are the same with every standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace optface::testing {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  // Not a uint64_t, which gmpxx does not take where it is a long long.
  unsigned long word() { return engine_(); }
  std::size_t below(std::size_t bound) { return engine_() % bound; }
  // Both ends are included.
  long between(long low, long high) { return low + static_cast<long>(below(high - low + 1)); }
  bool one_in(std::size_t n) { return below(n) == 0; }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace optface::testing
