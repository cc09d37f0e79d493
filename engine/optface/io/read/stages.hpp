// The values of --within and --then. Both functions throw std::invalid_argument.
#pragma once

#include <string>

#include "optface/model/stages.hpp"

namespace optface {

// "0.5" or "1%".
Gap parse_gap(const std::string& text);

// "min-abs", or "min" or "max" and a sum as in a CPLEX LP file. A word between blanks that is a
// column's name stands for that column, whatever signs or digits it holds.
Objective parse_objective(const std::string& text, const LinearProgram& program);

}  // namespace optface
