// From one description of a polyhedron to the other.
#pragma once

#include "optface/exact/matrix.hpp"
#include "optface/model/description.hpp"
#include "optface/model/generators.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

enum class Method { automatic, bas, dd };

// The points x with b + a.x >= 0 for each row (b, a) of `inequalities` and = 0 for each of
// `equations`. Both matrices have the same number of columns, even if one has no rows.
struct System {
  Matrix inequalities;
  Matrix equations;
};

// Problem Pi: sends the lines, vertices and rays of the system to the sink. Throws Stopped.
void find_generators(const System& system, Method method, RowSink& sink, Control& control);

// Inequalities give lines, vertices and rays; generators give equations and facets.
// Throws Stopped.
void convert(const Description& polyhedron, Method method, RowSink& sink, Control& control);

}  // namespace optface
