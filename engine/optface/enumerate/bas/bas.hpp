// Problem Pi of the paper by branching simplex steps: problem V on table (8) gives the vertices,
// and problem V on its cross-section, table (10), gives the extreme rays.
#pragma once

#include "optface/enumerate/bas/edge_finder.hpp"
#include "optface/enumerate/bas/vertex_search.hpp"
#include "optface/enumerate/pointed_system.hpp"
#include "optface/model/generators.hpp"

namespace optface {

// Sends the vertices, if the system is a polyhedron, and then the rays. An empty polyhedron sends
// nothing. Returns early if the options' referee says so.
void enumerate_by_pivoting(const PointedSystem& system, EdgeFinder& edges, RowSink& sink,
                           Control& control, const SearchOptions& options = {});

}  // namespace optface
