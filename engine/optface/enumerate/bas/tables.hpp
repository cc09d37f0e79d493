// The paper's tables (8) and (10), in the form in which branching simplex steps search them.
#pragma once

#include <optional>

#include "optface/enumerate/bas/problem_v.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// Table (10): the recession cone of table (8), cut by u_1 + ... + u_k = 1. Its vertices are the
// extreme rays of table (8), which must be at a vertex. The result need not be feasible.
Polyhedron table_ten(const Polyhedron& table_eight);

// Requires table (8) for the affine chart or table (10) for the projective one, at a vertex and
// with no equation.
ProblemV make_problem_v(Polyhedron table, Chart chart, const Control& control);

// A ray of an affine problem V along which the variable grows, by variable. Empty if it is bounded.
SparseVector ray_raising(Var variable, const Tableau& table, Control& control);

}  // namespace optface
