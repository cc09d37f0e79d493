// `--method hull`, and the rule by which `--method auto` takes it:
//
// 1. It is tried on m rows in dimension d if d <= 8 and m >= max(32, 5 d). With d >= 6, and
//    entries of over 32 bits in most rows, it takes m >= 12 d.
// 2. It gives up, having sent nothing, if memory is short.
// 3. With d >= 6 a simplex is costly. So
//    - it gives up if m < 2^(d + 3) and over a quarter of the simplices have needed an exact plane,
//      their own or a coplanar neighbour's;
//    - once m / 4 simplices were coplanar, the candidates of choice/ race it. They get 16 times its
//      work until they have had 25,000 m units, and then a quarter of it.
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
