// Linear programs over a face table: how far each variable can go.
//
// There are two for each variable, and they differ only in the objective. So each starts where the
// last one ended, on the table itself, and most take a few sparse exchanges.
#pragma once

#include <cstddef>
#include <functional>

#include "optface/face/face_table.hpp"

namespace optface {

// Removes bounds until each that is left is a facet. Requires a pointed table of full dimension.
// The table ends at a vertex, perhaps another one. A stop leaves it unusable.
void drop_redundant_bounds(FaceTable& table, Control& control);

// Reports the range of the offset of each coordinate that the table moves.
void find_ranges(FaceTable table,
                 const std::function<void(std::size_t coordinate, const Range&)>& report,
                 Control& control);

}  // namespace optface
