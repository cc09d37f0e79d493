// A picture of a solution: for each side, the ranges by block, and the projection beside them.
#pragma once

#include <string>

#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"

namespace optface {

// A whole SVG document, for any outcome. The solution should come from options that went through
// ask_for_plot(); whatever it lacks is marked as not known.
std::string solution_svg(const LinearProgram& program, const Solution& solution);

}  // namespace optface
