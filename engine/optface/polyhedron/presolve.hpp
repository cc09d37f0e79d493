// The same polyhedron with fewer rows and columns, by reductions that need no linear program.
#pragma once

#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// A nonzero form over its first term, so that parallel forms become equal. To spare the gcds, one
// with several long terms only has its sign fixed.
SparseVector normalized(const SparseVector& form);

// Orders forms by their terms.
struct FormOrder {
  bool operator()(const SparseVector& x, const SparseVector& y) const;
};

// An equation with two terms ties one column to the other, a row with one term becomes a bound,
// parallel rows become one, and a bound that the columns' bounds imply is dropped. No row gains a
// term. Requires a polyhedron that is not empty; the origin need not be in it, before or after.
Polyhedron presolve(Polyhedron polyhedron, const Control& control);

}  // namespace optface
