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
  std::optional<OptimumGuess> suggest(const SparseVector& form);
  // If Clp has the dual program, there are no suggestions after this.
  void set_bounds(std::size_t variable, const Range& bounds);

 private:
  void set_cost(std::size_t column, double cost);
  std::optional<OptimumGuess> solve_primal();
  std::optional<OptimumGuess> solve_dual();
  std::vector<double> unscaled(const double* values) const;

  Control& control_;
  std::size_t column_count_;
  std::unique_ptr<ClpSimplex> clp_;  // null if there is nothing to pivot on, or Clp has failed
  std::vector<long> shifts_;         // as in RoundedProgram
  long bound_shift_ = 0;             // likewise
  std::vector<double> units_;        // by column: what Clp calls 1
  std::vector<std::size_t> costly_;  // the columns of the last form
  std::vector<RoundedDual::Bound> multipliers_;  // empty unless Clp has the dual
};

}  // namespace optface
