// Runs one method on one polyhedron, from and into the control's checkpoint if it has one.
//
// The methods take a polyhedron without stated equations or lines, whose map gives the rows
// (x_0, x_1, ..., x_d) of the answer. Its origin has x_0 = 1, and no direction changes that. Or it
// is a *cone*, of which only the rays are wanted: then its origin and bounds are zero, and x_0 is a
// coordinate like any other.
#pragma once

#include <optional>

#include "optface/enumerate/bas/search_options.hpp"
#include "optface/model/generators.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

enum class Method { automatic, bas, dd, hull };

// Problem Pi of the paper: sends the vertices, unless it is a cone, and then the rays. An empty
// polyhedron sends nothing. Throws Stopped.
void enumerate_by(Method method, const Polyhedron& polyhedron, RowSink& sink, Control& control,
                  const SearchOptions& options = {});

// The same for any method but `hull`, which `automatic` then does not try either.
void enumerate_without_hull(Method method, const Polyhedron& polyhedron, RowSink& sink,
                            Control& control, const SearchOptions& options = {});

// The polyhedron that a checkpoint of format 1 holds for a conversion, if there is one. Its saved
// state makes sense only in those coordinates, and without splitting.
std::optional<Polyhedron> polyhedron_of_format_1(const Control& control);

}  // namespace optface
