// Exact points well inside a polytope: its centre, and points that are close to uniformly spread.
//
// Floating point suggests each point (lp/hint/billiard_walk). It is rounded to a decimal grid that
// is fine beside the polytope's width along each column, and that grid point is taken as exact. It
// is given only if every slack is proved positive there. So a poor suggestion can spoil the spread,
// but never gives a point outside.
#pragma once

#include <optional>
#include <random>

#include "optface/linear_algebra/scaled_vector.hpp"
#include "optface/lp/hint/billiard_walk.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

class Sampler {
 public:
  // Requires a bounded polyhedron of full dimension, at a vertex. `control` must outlive this.
  // Throws std::runtime_error, as sample() may, if double precision cannot resolve the polytope.
  Sampler(Polyhedron polytope, const SimplexOptions& options, Control& control);

  // Each is by coordinate, and leaves out the polytope's origin.
  // Close to the analytic centre, where the product of the slacks of all bounds is greatest.
  SparseVector centre() const { return coordinates_at(centre_); }
  SparseVector sample(std::mt19937_64& random);

 private:
  using GridPoint = std::vector<double>;  // whole numbers of steps by column, and then 1

  bool find_centre(const Polyhedron& polytope);
  // With so many steps as its unit. None if it is not proved to be inside.
  std::optional<GridPoint> on_grid(const std::vector<double>& u, double unit) const;
  SparseVector coordinates_at(const GridPoint& point) const;

  Control& control_;
  std::optional<BilliardWalk> walk_;
  std::vector<double> steps_;                                      // by column, in the walk's units
  std::vector<RoundedRow> slacks_;                                 // at a grid point
  std::vector<std::pair<std::size_t, ScaledVector>> coordinates_;  // likewise
  GridPoint centre_;
};

}  // namespace optface
