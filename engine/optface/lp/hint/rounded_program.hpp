// A linear program in floating point, as near to the exact one as a solver can digest.
//
// A program with very large or very small numbers is first scaled by powers of two, which keeps
// every basis as it is. What is still out of range after that is clamped.
#pragma once

#include <vector>

#include "optface/lp/basic_solution.hpp"
#include "optface/model/basis.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// To be minimised. The matrix is stored column after column.
struct RoundedProgram {
  std::vector<int> starts;
  std::vector<int> rows;
  std::vector<double> entries;
  std::vector<double> costs;
  std::vector<double> lower;  // by variable; a missing end is the largest double
  std::vector<double> upper;

  // The scaling: variable v is multiplied by 2^(shifts[v] + bound_shift), and its cost by
  // 2^(cost_shift - shifts[v]).
  std::vector<long> shifts;
  long bound_shift = 0;
  long cost_shift = 0;
};

RoundedProgram round_program(const LinearProgram& program, const Control& control);

// The dual of maximising c.x over a program's constraints: an equation for each column, with c on
// the right, and a multiplier for each finite bound. It starts with c = 0.
struct RoundedDual {
  struct Bound {
    std::size_t variable;
    Place place;
  };

  RoundedProgram program;
  std::vector<Bound> bounds;  // by multiplier; a fixed variable has one, which is free
};

RoundedDual dual_of(const RoundedProgram& primal);

// The same program with the origin at a basic solution and the reduced costs as costs. Each row's
// activity has a cost then, so it becomes a column, and the row an equation.
class Magnifier {
 public:
  Magnifier(const LinearProgram& program, const Control& control);

  // Magnifies bounds and costs until the largest fault of each kind shows, and never less than the
  // last time, lest what was mended be broken again.
  const RoundedProgram& focus_on(const BasicSolution& solution);

 private:
  void focus_bounds(const BasicSolution& solution);
  void focus_costs(const BasicSolution& solution);

  RoundedProgram program_;
};

}  // namespace optface
