#include "optface/lp/hint/float_kernels.hpp"

#include <array>
#include <numeric>

#include "optface/exact/cpu.hpp"

namespace optface {
namespace {

// Many sums at once, since each addition would otherwise wait for the last.
[[gnu::always_inline]] inline double dot_loop(std::span<const double> x, const double* y) {
  constexpr std::size_t kLanes = 16;
  std::array<double, kLanes> sums{};
  std::size_t k = 0;
  for (; k + kLanes <= x.size(); k += kLanes) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) sums[lane] += x[k + lane] * y[k + lane];
  }
  double rest = 0;
  for (; k < x.size(); ++k) rest += x[k] * y[k];
  return std::reduce(sums.begin(), sums.end(), rest);
}

[[gnu::always_inline]] inline void add_loop(std::span<double> x, double factor, const double* y) {
  for (std::size_t k = 0; k < x.size(); ++k) x[k] += factor * y[k];
}

#ifdef OPTFACE_AVX2
OPTFACE_AVX2 double dot_with_avx2(std::span<const double> x, const double* y) {
  return dot_loop(x, y);
}

OPTFACE_AVX2 void add_with_avx2(std::span<double> x, double factor, const double* y) {
  add_loop(x, factor, y);
}
#endif

}  // namespace

double dense_dot(std::span<const double> x, const double* y) {
#ifdef OPTFACE_AVX2
  if (best_instruction_set() != InstructionSet::portable) return dot_with_avx2(x, y);
#endif
  return dot_loop(x, y);
}

void add_scaled(std::span<double> x, double factor, const double* y) {
  if (factor == 0) return;
#ifdef OPTFACE_AVX2
  if (best_instruction_set() != InstructionSet::portable) return add_with_avx2(x, factor, y);
#endif
  add_loop(x, factor, y);
}

}  // namespace optface
