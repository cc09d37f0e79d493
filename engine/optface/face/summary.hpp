// The shape of an optimal set, with no enumeration.
#pragma once

#include <vector>

#include "optface/face/face_table.hpp"
#include "optface/face/table_side.hpp"
#include "optface/model/solution.hpp"

namespace optface {

// Sets the summary and the base of `set`. `inward` gives, by variable, a change of the parameters
// that leads from the basic solution into the relative interior.
//
// Returns factors whose product, with the lines, is the set. Each is pointed, has full dimension
// and stands at a vertex, the base. A stop leaves `set` as it was.
std::vector<FaceTable> summarize(TableSide& side, const SparseVector& inward, OptimalSet& set,
                                 const Control& control);

}  // namespace optface
