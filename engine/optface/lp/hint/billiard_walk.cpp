#include "optface/lp/hint/billiard_walk.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace optface {
namespace {

constexpr int kFlightsPerPoint = 4;
constexpr double kTimePerSpread = 2.5;

double inner_product(const std::vector<double>& a, const std::vector<double>& b) {
  return dense_dot(a, b.data());
}

// The polytope is the section z_d = 1 of a cone. If z_d alone has a cost, the cone's centre lies
// over the polytope's, and with this cost it lies in the section.
AnalyticCentre centre_of_section(std::vector<RoundedRow> rows, std::size_t dimension,
                                 Control& control) {
  constexpr double kError = 1e-4;
  rows.push_back({{static_cast<std::uint32_t>(dimension)}, {1}});
  std::vector<double> costs(rows.size());
  costs.back() = static_cast<double>(rows.size());
  return {rows, dimension + 1, costs, kError, control};
}

}  // namespace

double random_uniform(std::mt19937_64& random) {
  return (static_cast<double>(random() >> 12) + 0.5) * 0x1p-52;
}

double random_normal(std::mt19937_64& random) {  // Box and Muller
  const double radius = std::sqrt(-2 * std::log(random_uniform(random)));
  return radius * std::cos(2 * std::numbers::pi * random_uniform(random));
}

BilliardWalk::BilliardWalk(std::vector<RoundedRow> rows, std::size_t dimension, Control& control)
    : rows_(std::move(rows)),
      control_(control),
      analytic_(centre_of_section(rows_, dimension, control)),
      centre_(analytic_.point()),
      radii_(dimension + 1),
      position_(dimension) {
  const double height = centre_.back();
  for (double& x : centre_) x /= height;
  for (RoundedRow& row : rows_) {
    const double slack = row.dot(centre_);
    row.dense = {};
    for (std::size_t k = 0; k < row.indices.size(); ++k) {
      row.values[k] /= slack;
      radii_[row.indices[k]] += row.values[k] * row.values[k];
    }
  }
  for (double& radius : radii_) radius = 1 / std::sqrt(radius);
  centre_.pop_back();
  radii_.pop_back();
}

// Redundant bounds leave the polytope longer in some directions than in others. So the trial goes
// on, with ever longer flights, until the spread along no normal outgrows them.
void BilliardWalk::prepare(std::mt19937_64& random) {
  constexpr int kTrialFlights = 100;
  constexpr int kMostTrials = 12;
  const std::size_t d = position_.size();
  control_.reserve(rows_.size() * d * sizeof(double));
  for (const RoundedRow& row : rows_) {
    control_.check();
    Vector& normal = normals_.emplace_back(d + 1);
    row.add_to(normal, 1);
    normal.pop_back();
    analytic_.solve_lower(normal);
  }
  products_.resize(rows_.size());

  longest_time_ = kTimePerSpread;
  for (int trial = 0; trial < kMostTrials; ++trial) {
    Vector sums(normals_.size());
    Vector squares(normals_.size());
    for (int flight = 0; flight < kTrialFlights; ++flight) {
      fly(random);
      for (std::size_t j = 0; j < normals_.size(); ++j) {
        const double x = inner_product(normals_[j], position_);
        sums[j] += x / kTrialFlights;
        squares[j] += x * x / kTrialFlights;
      }
    }
    double variance = 0;
    for (std::size_t j = 0; j < normals_.size(); ++j) {
      const double length = inner_product(normals_[j], normals_[j]);
      if (length > 0) variance = std::max(variance, (squares[j] - sums[j] * sums[j]) / length);
    }
    const double wanted = kTimePerSpread * std::sqrt(variance);
    const bool has_settled = wanted < 1.25 * longest_time_;
    longest_time_ = std::max(longest_time_, wanted);
    if (has_settled) break;
  }
}

const BilliardWalk::Vector& BilliardWalk::products_with(std::size_t row) {
  constexpr std::size_t kMostKeptEntries = 1 << 24;
  if (!products_[row].empty()) return products_[row];
  if (++kept_products_ * normals_.size() > kMostKeptEntries) {
    products_ = std::vector<Vector>(normals_.size());
    kept_products_ = 1;
  }
  for (const Vector& normal : normals_) {
    products_[row].push_back(inner_product(normal, normals_[row]));
  }
  return products_[row];
}

// A flight with too many reflections is called off. Its reverse would be too, so that is fair.
void BilliardWalk::fly(std::mt19937_64& random) {
  const std::size_t m = normals_.size();
  const auto most_reflections = static_cast<std::size_t>(20 * longest_time_) * m;
  Vector y = position_;
  Vector velocity(y.size());
  for (double& v : velocity) v = random_normal(random);
  Vector slacks(m);
  Vector rates(m);
  for (std::size_t j = 0; j < m; ++j) {
    slacks[j] = std::max(1 + inner_product(normals_[j], y), 0.0);
    rates[j] = inner_product(normals_[j], velocity);
  }

  double time_left = longest_time_ * random_uniform(random);
  std::size_t reflections = 0;
  for (; reflections < most_reflections; ++reflections) {
    control_.check();
    double time = time_left;
    std::size_t met = m;
    for (std::size_t j = 0; j < m; ++j) {
      if (slacks[j] + time * rates[j] >= 0 || rates[j] >= 0) continue;
      time = std::max(-slacks[j] / rates[j], 0.0);
      met = j;
    }
    add_scaled(y, time, velocity.data());
    if (met == m) {
      position_ = std::move(y);
      break;
    }
    time_left -= time;
    const Vector& products = products_with(met);
    const double push = -2 * rates[met] / products[met];
    add_scaled(slacks, time, rates.data());
    add_scaled(velocity, push, normals_[met].data());
    add_scaled(rates, push, products.data());
  }
  control_.statistics.hint_iterations.add(reflections);
}

BilliardWalk::Vector BilliardWalk::next(std::mt19937_64& random) {
  if (normals_.empty()) prepare(random);
  for (int flight = 0; flight < kFlightsPerPoint; ++flight) fly(random);
  Vector u = position_;
  analytic_.solve_upper(u);
  add_scaled(u, 1, centre_.data());
  return u;
}

}  // namespace optface
