// Why there is no optimum, for a person.
#pragma once

#include <iosfwd>

#include "optface/io/write/text_numbers.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"

namespace optface {

// The conflict, or the point and the ray, if the solution has them.
void write_no_optimum(std::ostream& out, const LinearProgram& program, const Solution& solution,
                      TextNumbers& number);

}  // namespace optface
