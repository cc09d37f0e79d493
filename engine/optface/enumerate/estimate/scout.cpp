#include "optface/enumerate/estimate/scout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

namespace optface {
namespace {

using Reals = std::vector<double>;

constexpr double kNegligible = 1e-9;

double inner_product(const Reals& x, const Reals& y) {
  return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
}

void add_times(Reals& x, double factor, const Reals& y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] += factor * y[i];
}

// The solution that the column stands for, scaled to entries below one.
Reals real_column(const Tableau& table, Col c) {
  Reals x(table.variable_count());
  for (std::size_t v = 0; v < x.size(); ++v) {
    slong exponent = 0;
    const double mantissa = fmpz_get_d_2exp(&exponent, table.value(Var(v), c).raw());
    x[v] = std::ldexp(mantissa, static_cast<int>(exponent) - table.column(c).bits);
  }
  return x;
}

// Divides each variable by its unit, and then applies Gram and Schmidt's process.
void orthonormalise(std::vector<Reals>& basis, const Reals& units, const Control& control) {
  for (auto x = basis.begin(); x != basis.end(); ++x) {
    control.check();
    for (std::size_t v = 0; v < units.size(); ++v) (*x)[v] /= units[v];
    for (auto y = basis.begin(); y != x; ++y) add_times(*x, -inner_product(*x, *y), *y);
    const double length = std::sqrt(inner_product(*x, *x));
    for (double& entry : *x) entry /= length;
  }
}

struct Shot {
  Reals point;
  std::size_t blocking;
};

// From the point in a random direction, for this share of the way to the boundary.
std::optional<Shot> shoot(const Reals& point, const std::vector<Reals>& basis, double share,
                          std::mt19937_64& random) {
  Reals heading(point.size());
  for (const Reals& x : basis) {
    add_times(heading, std::ldexp(static_cast<double>(random() >> 11), -52) - 1, x);
  }
  for (const double sign : {1.0, -1.0}) {
    std::optional<std::size_t> blocking;
    double length = 0;
    for (std::size_t v = 0; v < point.size(); ++v) {
      const double fall = -sign * heading[v];
      if (point[v] > kNegligible && fall > kNegligible && (!blocking || point[v] < length * fall)) {
        blocking = v;
        length = point[v] / fall;
      }
    }
    if (!blocking) continue;
    Shot shot{point, *blocking};
    add_times(shot.point, sign * share * length, heading);
    return shot;
  }
  return std::nullopt;
}

// Keeps the directions that leave variable v alone, by Givens rotations.
void hold_variable(std::vector<Reals>& basis, std::size_t v) {
  Reals last = std::move(basis.back());
  basis.pop_back();
  for (Reals& x : basis) {
    const double length = std::hypot(x[v], last[v]);
    if (length == 0) continue;
    const double cosine = last[v] / length;
    const double sine = x[v] / length;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double old = std::exchange(x[i], cosine * x[i] - sine * last[i]);
      last[i] = cosine * last[i] + sine * old;
    }
  }
}

}  // namespace

// Newton's method from outside: the point of all ones, plus `gap`, is on the affine hull.
Scout::Scout(const Tableau& table, const Control& control) {
  constexpr int kMostSteps = 40;
  constexpr int kStepsInside = 4;
  Reals gap = real_column(table, kConstant);
  for (const Col c : table.directions()) directions_.push_back(real_column(table, c));
  Reals units(gap.size(), 1e-100);
  for (std::size_t v = 0; v < gap.size(); ++v) {
    units[v] += gap[v];
    for (const Reals& x : directions_) units[v] += std::abs(x[v]);
    gap[v] = gap[v] / units[v] - 1;
  }
  orthonormalise(directions_, units, control);
  for (int step = 0, inside = 0; step < kMostSteps && inside < kStepsInside; ++step) {
    Reals wanted(gap.size(), 1);
    add_times(wanted, -1, gap);
    Reals change = gap;
    for (const Reals& x : directions_) add_times(change, inner_product(wanted, x), x);
    const double length = 1 / std::max(1.0, -std::ranges::min(change) / 0.9);
    if (length == 1) ++inside;
    for (std::size_t v = 0; v < gap.size(); ++v) {
      units[v] = 1 + length * change[v];
      gap[v] *= (1 - length) / units[v];
    }
    orthonormalise(directions_, units, control);
  }
}

std::vector<Var> Scout::suggest(std::mt19937_64& random, const Control& control) const {
  constexpr int kShots = 6;
  constexpr int kMovesBetweenShots = 2;
  std::vector<Var> order;
  std::vector<Reals> basis = directions_;
  Reals point(basis.empty() ? 0 : basis[0].size(), 1);
  const auto zeros_of = [](const Shot& shot) {
    return std::ranges::count_if(shot.point, [](double x) { return x <= kNegligible; });
  };
  while (!basis.empty()) {
    std::optional<Shot> best;
    for (int k = 0; k < kShots; ++k) {
      control.check();
      std::optional<Shot> shot = shoot(point, basis, 1, random);
      if (shot && (!best || zeros_of(*shot) < zeros_of(*best))) best = std::move(shot);
      for (int move = 0; move < kMovesBetweenShots; ++move) {
        if (auto moved = shoot(point, basis, 0.5, random)) point = std::move(moved->point);
      }
    }
    if (!best) break;
    point = std::move(best->point);
    order.emplace_back(best->blocking);
    hold_variable(basis, best->blocking);
  }
  return order;
}

}  // namespace optface
