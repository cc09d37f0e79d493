// The edges at a degenerate vertex, by branching simplex steps among its own bases.
//
// The steps are made on the tangent cone, a table of the tight rows alone. Every ratio is zero
// there, and the lexicographic rule breaks the tie, as if the vertex were perturbed into a simple
// polyhedron. So each column leads to at most one next basis, and the bases so reached form a
// connected graph. A hash set of the bases found ends the search. A column that no row blocks is an
// edge of the vertex, and a second hash set reports each edge once.
#pragma once

#include "optface/enumerate/bas/edge_finder.hpp"

namespace optface {

// As EdgeFinder::find_edges.
bool find_edges_by_bases(DegenerateVertex vertex, const VisitEdge& visit, const WorkMeter& meter,
                         SearchCounts& counts, Control& control);

}  // namespace optface
