// Restates a polyhedron within its affine hull. A stop leaves the table unusable.
#pragma once

#include <vector>

#include "optface/lp/options.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// Solves each stated equation for a nonbasic variable. Returns false if they have no solution.
[[nodiscard]] bool eliminate_equations(Polyhedron& polyhedron, const Control& control);

// Tucker's theorem for the bounds that are tight at a feasible origin. The others are slack on a
// part of the polyhedron, so they imply no equation.
struct TightBounds {
  // By column: a change that keeps the origin within those bounds, and leaves all that it can.
  std::vector<Rational> inward;
  // By row: weights under which the rows sum to a form that only the columns' bounds can oppose.
  // They are nonzero on each inequality that is an implied equation.
  std::vector<Rational> weights;
};

TightBounds analyze_tight_bounds(const Polyhedron& polyhedron, const SimplexOptions& options,
                                 Control& control);

// The variables whose tight bounds are equations, but are not stated so. Requires a feasible
// origin.
std::vector<Variable*> find_implied_equations(Polyhedron& polyhedron, const SimplexOptions& options,
                                              Control& control);

// Afterwards the polyhedron has as many dimensions as columns. Requires a table at a vertex, and
// keeps it there.
void eliminate_implied_equations(Polyhedron& polyhedron, const SimplexOptions& options,
                                 Control& control);

}  // namespace optface
