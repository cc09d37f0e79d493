// What operations on a polyhedron share: its rows in memory, and their normal form.
#pragma once

#include <span>

#include "optface/linear_algebra/echelon.hpp"
#include "optface/model/row_lists.hpp"

namespace optface {

IntegerRow primitive_row(const Description& description, std::size_t i);
RowLists row_lists_of(const Description& description, const Control& control);
// The linear rows come first.
Description description_of(const RowLists& rows, const Control& control);

SparseVector nonzero_terms(IntegerView row);

// Each row with only x_0 and these coordinates, which are numbered from 0.
RowLists select_coordinates(const RowLists& rows, std::span<const std::size_t> coordinates,
                            const Control& control);

// The other representation.
RowLists converted(const RowLists& rows, Control& control);

// Puts equations in reduced echelon form, and makes the inequalities zero at the pivots, as a
// conversion does. Returns that form. Requires a set that is not empty.
ReducedBasis normalise_constraints(RowLists& constraints, const Control& control);

}  // namespace optface
