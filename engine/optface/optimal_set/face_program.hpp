// The optimal set as the feasible set of a program with no objective.
//
// By complementary slackness, a feasible point is optimal exactly when each column and row with a
// nonzero reduced cost lies at the bound where table (4) has it. So the program needs the model's
// own numbers alone, and never the optimal value, which may have thousands of digits.
#pragma once

#include "optface/lp/simplex.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

// `table` is optimal for `program`.
LinearProgram face_program(const LinearProgram& program, const Simplex& table,
                           const Control& control);

}  // namespace optface
