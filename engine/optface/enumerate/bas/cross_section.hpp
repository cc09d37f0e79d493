// Table (10) of the paper: the recession cone of table (8), cut by u_1 + ... + u_k = 1.
// Its vertices are the extreme rays of table (8).
#pragma once

#include <cstddef>
#include <optional>

#include "optface/runtime/control.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

// The recession cone of the leading `constrained` rows, as a table without a constant whose column
// kConstant is an extreme ray: a vertex of table (10), found by the paper's Jordan exchange and
// feasibility phase. The later rows are carried along. None if the cone is only the origin.
std::optional<Tableau> cone_at_first_ray(const Tableau& table8, std::size_t constrained,
                                         Control& control);

}  // namespace optface
