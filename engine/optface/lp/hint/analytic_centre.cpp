#include "optface/lp/hint/analytic_centre.hpp"

#include <algorithm>
#include <climits>
#include <cmath>

namespace optface {
namespace {

constexpr int kLeastExponent = -400;

// x / 2^shift with a relative error below 2^-50, or zero if it is below 2^(kLeastExponent + 1).
double shifted_double(const Rational& x, long shift) {
  slong above = 0;
  slong below = 0;
  const double mantissa =
      fmpz_get_d_2exp(&above, x.numerator().raw()) / fmpz_get_d_2exp(&below, x.denominator().raw());
  const long exponent = above - below - shift;
  return exponent < kLeastExponent ? 0 : std::ldexp(mantissa, static_cast<int>(exponent));
}

}  // namespace

RoundedRow RoundedRow::of(const SparseVector& row) {
  long greatest = LONG_MIN;
  for (const Term& term : row) greatest = std::max(greatest, magnitude(term.value));
  RoundedRow copy;
  for (const auto& [k, value] : row) {
    copy.indices.push_back(static_cast<std::uint32_t>(k));
    copy.values.push_back(shifted_double(value, greatest));
  }
  if (row.size() >= 16 && 4 * row.size() >= copy.indices.back()) {
    copy.dense.resize(copy.indices.back() + 1);
    copy.add_to(copy.dense, 1);
  }
  return copy;
}

double RoundedRow::dot(const std::vector<double>& z) const {
  if (!dense.empty()) return dense_dot(dense, z.data());
  return sum_of(indices.size(), [&](std::size_t k) { return values[k] * z[indices[k]]; });
}

void RoundedRow::add_to(std::vector<double>& x, double factor) const {
  for (std::size_t k = 0; k < indices.size(); ++k) x[indices[k]] += factor * values[k];
}

// With n terms, the rounding of the entries, products and sums errs by less than (n + 9) 2^-53
// times the sum of the terms' magnitudes. The bound is twice that, and covers besides the entries
// that became zero and the products that underflow.
int RoundedRow::proven_sign(const std::vector<double>& z, double largest) const {
  const double sum = dot(z);
  const auto n = static_cast<double>(indices.size());
  const auto sign_if = [&](double size) {
    const double error = (n + 9) * 0x1p-52 * size + n * 0x1p-390 * (largest + 1);
    return static_cast<int>(sum > error) - static_cast<int>(sum < -error);
  };
  if (const int sign = sign_if(2 * n * largest); sign != 0) return sign;  // entries are at most 2
  double size = 0;
  for (std::size_t k = 0; k < indices.size(); ++k) {
    size += std::abs(values[k] * z[indices[k]]);
  }
  return sign_if(size);
}

// The primal-dual Newton method for s_j y_j = 1 and H'y = H'c. It starts from s = y = 1 and z = 0,
// which is not feasible.
AnalyticCentre::AnalyticCentre(const std::vector<RoundedRow>& rows, std::size_t dimension,
                               const Vector& costs, double error, Control& control)
    : point_(dimension), slacks_(rows.size(), 1), factor_(dimension) {
  constexpr int kMostSteps = 200;
  control.reserve(dimension * dimension * sizeof(double) / 2);
  const std::size_t m = rows.size();
  Vector prices(m, 1);
  Vector weights(m);
  Vector slack_steps(m);
  Vector price_steps(m);
  bool are_prices_feasible = prices == costs;  // as they are after a full step
  for (int round = 0; round < kMostSteps; ++round) {
    control.statistics.hint_iterations.add();
    Vector step(dimension);
    has_converged_ = are_prices_feasible;
    for (std::size_t j = 0; j < m; ++j) {
      weights[j] = prices[j] / slacks_[j];
      slack_steps[j] = rows[j].dot(point_) - slacks_[j];
      rows[j].add_to(step, 1 / slacks_[j] - costs[j] - weights[j] * slack_steps[j]);
      has_converged_ &= std::abs(slack_steps[j]) / slacks_[j] < std::min(error, 0.01) &&
                        std::abs(std::log(slacks_[j] * prices[j])) < error;
    }
    factorise(rows, weights, control);
    if (has_converged_) return;
    solve_lower(step);
    solve_upper(step);
    double primal = 1;
    double dual = 1;
    for (std::size_t j = 0; j < m; ++j) {
      constexpr double kToBoundary = 0.9;
      slack_steps[j] += rows[j].dot(step);
      price_steps[j] = 1 / slacks_[j] - prices[j] - weights[j] * slack_steps[j];
      if (slack_steps[j] < 0) primal = std::min(primal, -kToBoundary * slacks_[j] / slack_steps[j]);
      if (price_steps[j] < 0) dual = std::min(dual, -kToBoundary * prices[j] / price_steps[j]);
    }
    add_scaled(point_, primal, step.data());
    add_scaled(slacks_, primal, slack_steps.data());
    add_scaled(prices, dual, price_steps.data());
    are_prices_feasible |= dual == 1;
  }
}

// Of the sum of weight_j h_j h_j'. A slightly larger diagonal keeps it definite despite rounding.
void AnalyticCentre::factorise(const std::vector<RoundedRow>& rows, const Vector& weights,
                               const Control& control) {
  const std::size_t dimension = point_.size();
  constexpr double kLeastPivot = 2e-15;
  for (std::size_t k = 0; k < dimension; ++k) factor_[k].assign(dimension - k, 0);
  for (std::size_t j = 0; j < rows.size(); ++j) {
    control.check();
    const auto& [indices, values, dense] = rows[j];
    for (std::size_t a = 0; a < indices.size(); ++a) {
      const double scale = weights[j] * values[a];
      Vector& line = factor_[indices[a]];
      if (!dense.empty()) {
        add_scaled(std::span(line).first(dense.size() - indices[a]), scale, &dense[indices[a]]);
        continue;
      }
      for (std::size_t b = a; b < indices.size(); ++b) {
        line[indices[b] - indices[a]] += scale * values[b];
      }
    }
  }
  for (std::size_t k = 0; k < dimension; ++k) {
    control.check();
    Vector& line = factor_[k];
    const double least = kLeastPivot * line[0];
    line[0] += least;
    for (std::size_t i = 0; i < k; ++i) add_scaled(line, -factor_[i][k - i], &factor_[i][k - i]);
    if (!(line[0] > least / 2)) {
      std::ranges::fill(line, 0);
      line[0] = least / kLeastPivot;
    }
    const double scale = 1 / std::sqrt(line[0]);
    for (double& entry : line) entry *= scale;
  }
}

void AnalyticCentre::solve_lower(std::span<double> b) const {
  for (std::size_t k = 0; k < b.size(); ++k) {
    b[k] /= factor_[k][0];
    add_scaled(b.subspan(k + 1), -b[k], factor_[k].data() + 1);
  }
}

void AnalyticCentre::solve_upper(std::span<double> b) const {
  for (std::size_t k = b.size(); k-- > 0;) {
    const Vector& line = factor_[k];
    b[k] -= dense_dot(b.subspan(k + 1), line.data() + 1);
    b[k] /= line[0];
  }
}

}  // namespace optface
