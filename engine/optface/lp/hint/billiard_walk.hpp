// A walk that spreads uniformly over a polytope, in floating point (Polyak and Gryazina 2014).
//
// A ball leaves in a random direction, and is reflected by each bound that it meets until a random
// time is over. That keeps the uniform distribution. It moves in the metric of the analytic centre,
// where a thin polytope is round, and the time is fitted to the widest spread that a trial shows.
//
// Statistics::hint_iterations counts the reflections. The points are only suggestions.
#pragma once

#include <random>

#include "optface/lp/hint/analytic_centre.hpp"

namespace optface {

// The standard distributions differ between libraries; these do not.
double random_uniform(std::mt19937_64& random);  // between 0 and 1, and neither
double random_normal(std::mt19937_64& random);

class BilliardWalk {
 public:
  using Vector = std::vector<double>;

  // The polytope is { u : h_j . (u, 1) >= 0 }, with full dimension. `control` must outlive this.
  BilliardWalk(std::vector<RoundedRow> rows, std::size_t dimension, Control& control);

  // False if rounding errors keep the centre from being found. Nothing else may be called then.
  bool has_centre() const { return analytic_.has_converged(); }
  const Vector& centre() const { return centre_; }
  // By coordinate, a step that moves no slack at the centre by more than its own size.
  const Vector& radii() const { return radii_; }

  // Each point is nearly independent of the last.
  Vector next(std::mt19937_64& random);

 private:
  void prepare(std::mt19937_64& random);
  const Vector& products_with(std::size_t row);
  void fly(std::mt19937_64& random);

  std::vector<RoundedRow> rows_;
  Control& control_;
  AnalyticCentre analytic_;
  Vector centre_;
  Vector radii_;

  // The ball is at y = U (u - centre), and bound j says 1 + normal_j . y >= 0.
  std::vector<Vector> normals_;
  std::vector<Vector> products_;  // of each normal with all; empty until it is needed
  std::size_t kept_products_ = 0;
  Vector position_;
  double longest_time_ = 0;
};

}  // namespace optface
