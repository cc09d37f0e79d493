// `--method hull`, and the rule by which `--method auto` takes it:
//
// 1. It is tried on m rows in dimension d if d <= 8 and m >= max(32, 5 d).
// 2. It gives up, having sent nothing, if memory is short.
// 3. With d >= 6 a simplex is costly, so it also gives up
//    - if it is triangulating large facets: more than an eighth of its simplices, and more than
//      m / 2 + m^2 / 50,000, lay in the plane of a neighbour; or
//    - if m < 2^(d + 3), and doubles have not sufficed for more than a quarter of its planes.
#pragma once

#include "optface/enumerate/methods.hpp"

namespace optface {

// Whether this method starts with the hull.
bool starts_with_hull(Method method, std::size_t rows, std::size_t dimension,
                      const Control& control);

// As enumerate_by(), for the cone {y : rows * y >= 0} of homogeneous.hpp. Of the polyhedron it uses
// only the map. Returns false if the method is `automatic` and has given up.
bool enumerate_by_hull(Method method, Matrix rows, const Polyhedron& polyhedron, RowSink& sink,
                       Control& control);

}  // namespace optface
