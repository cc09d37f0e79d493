// Enumerates a polyhedron factor by factor, if it is a product.
//
// A vertex of a product is a sum of one vertex from each factor, and a ray is one factor's ray. So
// vertices are counted by multiplying, and listed by adding, with no further pivot.
//
// With at most four rows for each dimension, the polyhedron is first made minimal, which shows its
// finest product form. With more, that could cost more than the enumeration, so it is split only as
// far as its rows, redundant or not, fall apart.
#pragma once

#include "optface/enumerate/methods.hpp"

namespace optface {

// A quick proof for most polyhedra with many rows: a few of them already tie all columns together.
bool is_surely_no_product(const Polyhedron& polyhedron, Control& control);

// Whether it is first made minimal.
bool has_few_rows(const Polyhedron& polyhedron);

// As enumerate_by(), for a polyhedron that is no cone.
void enumerate_product(Method method, Polyhedron polyhedron, RowSink& sink, Control& control);

}  // namespace optface
