// Suggestions for one objective after another over the same constraints, each found from the last.
// Where rows far outnumber columns, Clp gets the dual program, whose bases are smaller.
#pragma once

#include <memory>
#include <optional>

#include "optface/lp/hint/hint.hpp"
#include "optface/lp/hint/rounded_program.hpp"

class ClpSimplex;

namespace optface {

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

}  // namespace optface
