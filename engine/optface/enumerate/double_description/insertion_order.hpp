// The order in which double description inserts its rows.
//
// It is lexicographic, so rows that agree in their first columns, and are near each other on the
// dual cone, come together. Which columns count as first matters greatly, and is chosen from the
// entries: each next column is the one that tells the fewest further rows apart. That keeps
// related columns together, such as those of one factor of a product. The order of the given
// rows has no effect, and that of the columns after column 0 only breaks ties, except in the
// smallest problems, which take the columns as they come.
#pragma once

#include <vector>

#include "optface/enumerate/double_description/vector_list.hpp"

namespace optface {

// The indices of the rows, first to last.
std::vector<std::size_t> insertion_order(const VectorList& rows, const Control& control);

}  // namespace optface
