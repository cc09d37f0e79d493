// Linear programs over a polyhedron. In each, variable c is that of column c, and with n columns,
// variable n + r is that of row r.
#pragma once

#include "optface/lp/simplex.hpp"
#include "optface/polyhedron/polyhedron.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

// The rates alone, with no column for the constant.
Tableau tableau_of(const Polyhedron& polyhedron);

// The bounds as a program with no costs.
LinearProgram constraints_of(const Polyhedron& polyhedron);

// The same set, in the form that suits many programs. Requires that it is not empty. The origin
// need not be in it, before or after.
Polyhedron reduce_for_programs(const Polyhedron& polyhedron, const SimplexOptions& options,
                               Control& control);

// The simplex method on its constraints, from the options' basis or else the polyhedron's own. It
// takes no hint.
Simplex simplex_on(const Polyhedron& polyhedron, SimplexOptions options, Control& control);

// Likewise from the origin, which must be a vertex of the table.
Simplex simplex_at_vertex(const Polyhedron& polyhedron, SimplexOptions options, Control& control);

}  // namespace optface
