// Removes the constraints that make a table more degenerate than its polyhedron is.
//
// Tables are feasible and in the form of standard_form.hpp. Both functions keep the polyhedron and
// the carried rows, and update `constrained`. They ask `go_on` before each linear program, and
// return with the work partly done if it says no.
#pragma once

#include <cstddef>
#include <functional>

#include "optface/runtime/control.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

// Eliminates the variables that are zero on the whole polyhedron. Afterwards it has as many
// dimensions as the table has directions.
void remove_implied_equations(Tableau& table, std::size_t& constrained, Control& control,
                              const std::function<bool()>& go_on);

// Drops each constraint that the others imply.
void remove_redundant_rows(Tableau& table, std::size_t& constrained, Control& control,
                           const std::function<bool()>& go_on);

}  // namespace optface
