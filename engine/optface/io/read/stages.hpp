// The values of --within and --then. Both functions throw std::invalid_argument.
#pragma once

#include <string>

#include "optface/model/stages.hpp"

namespace optface {

// "0.5" or "1%".
Gap parse_gap(const std::string& text);

// "min-abs", or "min" or "max" and a sum such as "2 x - y + 1". Words between blanks that are a
// column's name and end their term stand for that column, whatever characters they hold.
Objective parse_objective(const std::string& text, const LinearProgram& program);

}  // namespace optface
