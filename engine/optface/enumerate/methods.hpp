// Runs one method on a pointed system, from and into the control's checkpoint if it has one.
#pragma once

#include "optface/enumerate/bas/search_options.hpp"
#include "optface/enumerate/pointed_system.hpp"

namespace optface {

// Sends the vertices, if the system is a polyhedron, and then the rays. Throws Stopped.
void enumerate_by(Method method, const PointedSystem& system, RowSink& sink, Control& control,
                  const SearchOptions& options = {});

}  // namespace optface
