// A polyhedron as a product: its origin plus a point of each factor.
//
// The factors are the connected components of the table. When every bound is a facet and the table
// is at a vertex, those are the components of the matroid of facet normals, so no change of
// coordinates gives a finer product.
#pragma once

#include <vector>

#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// The factors, by their first column, each with a zero origin. Constant rows are left out, so they
// must hold.
std::vector<Polyhedron> split_product(Polyhedron polyhedron);

// The logarithm of a rough bound on the work of enumerating it, for ordering factors.
double log_cost_of_enumeration(const Polyhedron& polyhedron);

}  // namespace optface
