// The analytic centre of a cone { z : h_j . z >= 0 } and its metric, in floating point.
//
// With slacks s = H z and costs c >= 0, the centre maximises the sum of log s_j - c_j s_j. The
// metric is the sum of h_j h_j' / s_j^2 there. In it the cone is nearly round, however thin it is
// in z. Statistics::hint_iterations counts the Newton steps.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/lp/hint/float_kernels.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// Four sums at once, since each addition would otherwise wait for the last.
template <class Summand>
double sum_of(std::size_t count, const Summand& summand) {
  std::array<double, 4> sums{};
  std::size_t k = 0;
  for (; k + 4 <= count; k += 4) {
    for (std::size_t lane = 0; lane < 4; ++lane) sums[lane] += summand(k + lane);
  }
  for (; k < count; ++k) sums[0] += summand(k);
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

struct RoundedRow {
  // The row, scaled by a power of two to entries of at most 2. Each has a relative error below
  // 2^-50, or is zero if it is below 2^-399.
  static RoundedRow of(const SparseVector& row);

  double dot(const std::vector<double>& z) const;
  void add_to(std::vector<double>& x, double factor) const;
  // The sign of the exact row at z, or 0 if rounding could hide it. `largest` bounds z's entries,
  // and is below 2^500.
  int proven_sign(const std::vector<double>& z, double largest) const;

  std::vector<std::uint32_t> indices;  // increasing
  std::vector<double> values;
  std::vector<double> dense{};  // the same with its zeros, if they are few
};

class AnalyticCentre {
 public:
  using Vector = std::vector<double>;

  // The cone is pointed, has full dimension, and has no ray without cost. The search ends when each
  // slack is right to within about this relative `error`.
  AnalyticCentre(const std::vector<RoundedRow>& rows, std::size_t dimension, const Vector& costs,
                 double error, Control& control);

  bool has_converged() const { return has_converged_; }
  const Vector& point() const { return point_; }
  double slack(std::size_t row) const { return slacks_[row]; }

  // The metric is U'U, with U upper triangular. These replace b by U'^-1 b and by U^-1 b. If b is
  // short, they use the metric of the section on which the later coordinates are fixed.
  void solve_lower(std::span<double> b) const;
  void solve_upper(std::span<double> b) const;

 private:
  void factorise(const std::vector<RoundedRow>& rows, const Vector& weights,
                 const Control& control);

  Vector point_;
  Vector slacks_;
  std::vector<Vector> factor_;  // row k of U, from its diagonal on
  bool has_converged_ = false;
};

}  // namespace optface
