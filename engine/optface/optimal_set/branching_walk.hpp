// Branching simplex steps on a small table, one by one, for a reader to follow.
//
// From each table, every column is raised until a bound stops it. Ties go to the least variable, as
// in Bland's rule. That rule leads from the first table to the optimum of any objective, so the
// walk reaches every vertex. It makes whole exchanges, which enumerate/bas avoids.
#pragma once

#include <functional>

#include "optface/model/solution.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// Names the bound at which a variable lies.
using BoundHeading = std::function<PaperTable::Heading(const Variable&)>;

// Requires a table at a vertex. Gives up after a page of steps.
PaperTable::Walk branching_walk(Polyhedron table, const BoundHeading& heading,
                                const Control& control);

}  // namespace optface
