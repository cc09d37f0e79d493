// Starting bases from Clp, in floating point. policy.hpp says when they are asked for, and
// Statistics::hint_iterations counts the steps that they take.
#pragma once

#include <memory>
#include <optional>

#include "optface/lp/basic_solution.hpp"
#include "optface/lp/hint/hint.hpp"
#include "optface/lp/hint/rounded_program.hpp"

class ClpSimplex;

namespace optface {

// The basis at which Clp ends on a rounded copy of the program.
std::optional<Hint> suggest_basis_with_clp(const LinearProgram& program, Control& control);

// Suggestions for one objective after another over the same constraints, each found from the last.
// Where rows far outnumber columns, Clp gets the dual program, whose bases are smaller.
class ClpGuide {
 public:
  // `control` must outlive this.
  ClpGuide(const LinearProgram& program, Control& control);
  ~ClpGuide();

  // For the maximum of a form in the columns.
  std::optional<Hint> suggest(const SparseVector& form);

 private:
  std::optional<Hint> solve_primal(const std::vector<double>& costs);
  std::optional<Hint> solve_dual(const std::vector<double>& costs);

  Control& control_;
  std::size_t column_count_;
  std::unique_ptr<ClpSimplex> clp_;  // null if there is nothing to pivot on, or Clp has failed
  std::vector<long> shifts_;         // as in RoundedProgram
  std::vector<RoundedDual::Bound> multipliers_;  // empty unless Clp has the dual
};

// Iterative refinement. While `solution` has more than a few faults, all too small for Clp to have
// seen, moves the origin to it, magnifies them, and lets Clp go on from there. Returns whether Clp
// still believes in an optimum.
bool refine_with_clp(const LinearProgram& program, BasicSolution& solution, Control& control);

}  // namespace optface
