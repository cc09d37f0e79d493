// From one description of a polyhedron to the other.
#pragma once

#include "optface/enumerate/methods.hpp"
#include "optface/model/description.hpp"

namespace optface {

// The set of the inequalities, with the map that methods.hpp asks for. From generators it is the
// cone of the inequalities that hold for them all.
Polyhedron polyhedron_of(const Description& description);

// Inequalities give lines, vertices and rays; generators give equations and facets.
// Throws Stopped.
void convert(const Description& description, Method method, RowSink& sink, Control& control);

}  // namespace optface
