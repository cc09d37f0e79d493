// From one description of a polyhedron to the other.
#pragma once

#include "optface/enumerate/methods.hpp"
#include "optface/linear_algebra/echelon.hpp"
#include "optface/model/description.hpp"

namespace optface {

// The set of the inequalities, with the map that methods.hpp asks for. From generators it is the
// cone of the inequalities that hold for them all.
Polyhedron polyhedron_of(const Description& description);

struct PointedPart {
  Polyhedron polyhedron;
  ReducedBasis lines;
};

// That set without its equations and lines. Empty if the equations have no solution.
std::optional<PointedPart> pointed_part(const Description& description, const Control& control);

// Inequalities give lines, vertices and rays; generators give equations and facets.
// Throws Stopped.
void convert(const Description& description, Method method, RowSink& sink, Control& control);

}  // namespace optface
