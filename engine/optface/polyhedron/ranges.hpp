// Each coordinate's minimum and maximum over a polyhedron, by at most two linear programs.
#pragma once

#include <functional>
#include <map>

#include "optface/lp/options.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// By coordinate, for those that some column moves: its rates in the nonbasic variables.
std::map<std::size_t, SparseVector> coordinate_forms(const Polyhedron& polyhedron);

// Reports the range of each of those coordinates as soon as it is known; calls never overlap.
// Requires a polyhedron that is not empty. `is_on_line` marks coordinates known to have no end.
void find_ranges(const Polyhedron& polyhedron, const std::vector<bool>& is_on_line,
                 const std::function<void(std::size_t, Range)>& report,
                 const SimplexOptions& options, Control& control);

}  // namespace optface
