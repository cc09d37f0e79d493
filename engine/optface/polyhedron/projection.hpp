// Exact projections of a polyhedron on pairs of its coordinates.
//
// They are traced by linear programs, each on one factor and from where the last one ended, so they
// need no enumeration.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "optface/lp/maximizer.hpp"
#include "optface/polyhedron/polygon.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

class Projector {
 public:
  // Requires a polyhedron that is not empty. `options` and `control` must outlive this.
  Projector(Polyhedron polyhedron, const SimplexOptions& options, Control& control);

  // By factor, the coordinates that it moves, increasing.
  std::vector<std::vector<std::size_t>> coordinates_by_factor() const;

  Projection project(const Axes& axes);

 private:
  struct Factor {
    LinearProgram constraints;
    std::map<std::size_t, SparseVector> forms;  // by coordinate
    std::optional<Maximizer> maximizer{};       // once it is needed
  };

  Support support(const Axes& axes, const PlanePoint& c);

  SparseVector origin_;
  std::deque<Factor> factors_;
  const SimplexOptions& options_;
  Control& control_;
};

}  // namespace optface
