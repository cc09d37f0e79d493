// A linear program in floating point, as near to the exact one as a solver can digest.
//
// A program with very large or very small numbers is first scaled by powers of two, which keeps
// every basis as it is. What is still out of range after that is clamped.
#pragma once

#include <vector>

#include "optface/model/control.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

// To be minimised. The matrix is stored column after column.
struct RoundedProgram {
  std::vector<int> starts;
  std::vector<int> rows;
  std::vector<double> entries;
  std::vector<double> costs;
  std::vector<double> lower;  // by variable; a missing end is the largest double
  std::vector<double> upper;
};

RoundedProgram round_program(const LinearProgram& program, const Control& control);

}  // namespace optface
