// Lets `solve` resume a checkpoint of format 1.
//
// Such a file knows a block only by its table at the vertex where one particular walk ends, and
// does not say which variables head that table. So the walk is repeated here, step for step. No
// other run uses it, and no rule of it may change.
#pragma once

#include <vector>

#include "optface/enumerate/methods.hpp"

namespace optface {

// None unless the control's checkpoint is of that format. `minimal` is the factor without its
// redundant bounds. Returns its blocks in their order, each in its saved table, with a map to the
// rows (x_0, u) of its standard form in `minimal`.
std::vector<Polyhedron> blocks_of_format_1(const Polyhedron& factor, const Polyhedron& minimal,
                                           Control& control);

// As enumerate_by(), for such a block.
void enumerate_as_format_1(Method method, Polyhedron block, RowSink& sink, Control& control);

}  // namespace optface
