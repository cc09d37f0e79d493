// The same representation with no redundant row.
//
// Generators are the rows of the cone of valid inequalities, so one method serves both. A line that
// they hide is an implied equation of that cone, and an extreme generator is a facet of it.
#pragma once

#include "optface/model/row_lists.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct Reduction {
  // Multiples of the kept rows, each list in the input's order. Only the equation 1 = 0 of an empty
  // set, and the origin that rays without a point imply, are no rows of the input.
  RowLists rows;
  std::vector<std::size_t> kept{};  // increasing
};

// Of rows that give the same facet or generator, the first is kept. The linear rows are the first
// independent ones, among the stated and then among the hidden.
Reduction reduce(const Description& description, Control& control);

}  // namespace optface
