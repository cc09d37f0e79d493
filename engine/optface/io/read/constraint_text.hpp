// A linear constraint in the variables x1, x2, ... as PORTA writes it, or x[1], x[2], ... as
// Normaliz does: "-7x1 + 3/2 x4 <= 2 - x2".
#pragma once

#include <string_view>
#include <vector>

#include "optface/io/read/source.hpp"

namespace optface {

// The sign s with which "left relation right" says s * (left - right) >= 0, or 0 for an equation.
// Fails on strict inequalities and congruences, which only have a meaning on a lattice.
int read_relation(const Source& source, std::string_view relation);

// Sets `row`, whose length is the dimension plus one, to (b, a) for b + a.x >= 0. Returns whether
// that is an equation instead.
bool read_constraint(Source& source, std::string_view text, std::vector<mpq_class>& row);

}  // namespace optface
