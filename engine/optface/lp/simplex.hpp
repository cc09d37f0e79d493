// From a linear program to one exact optimal basis, or to a proof that there is none.
//
// With n columns and m rows there are n + m variables: variable j < n is x_j, and variable n + i
// is the activity (A x)_i of row i, with that row's bounds. Exactly m of them are basic.
//
// The start may come from anywhere, a floating-point solver included. It is only a start: values
// and reduced costs are computed exactly from it, and exact pivots lead on to the answer.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "optface/lp/basic_solution.hpp"
#include "optface/lp/options.hpp"
#include "optface/model/solution.hpp"

namespace optface {

// A solver that keeps its basis, so that a changed program starts from the last answer. From when
// solve() returns `optimal` until the next change, it is the paper's table (4).
//
// Entries are computed on demand, so it serves one thread at a time, and reading may throw Stopped.
// On large models, bringing entries to lowest terms costs more than finding them: ask for no more
// than is needed, and prefer the predicates to the values.
//
// It keeps no reference to the program; `control` must outlive it. After Stopped, discard it.
class Simplex {
 public:
  Simplex(const LinearProgram& program, const SimplexOptions& options, Control& control);
  // With a hint that has been found already.
  Simplex(const LinearProgram& program, const std::optional<Hint>& hint,
          const SimplexOptions& options, Control& control);
  // The tableau's variables within these bounds, with no costs. It takes no hint.
  Simplex(Tableau tableau, const std::vector<Range>& bounds, const SimplexOptions& options,
          Control& control);

  // A program with no feasible point is infeasible, whatever its dual is.
  Outcome solve();
  // Takes its work from the budget. If that runs out it returns `unknown`, and must be discarded.
  Outcome solve_within(std::uint64_t& budget);

  // The form is indexed by variable, so it may include rows' activities. Drops the constant.
  void set_objective(Sense sense, const SparseVector& form);
  void set_bounds(std::size_t variable, const Range& bounds);
  // Removes a finite bound if the others imply it, and says whether they do. Requires feasible
  // values, keeps them so, and replaces the objective.
  bool drop_if_redundant(std::size_t variable, bool upper);
  // A new objective and a new start at once. `program` has the constraints, for refinement by Clp.
  void restart(Sense sense, const SparseVector& form, const Hint& hint,
               const LinearProgram& program);

  Start start() const { return start_; }
  bool hint_denies_optimum() const { return hint_denies_optimum_; }
  // Each is valid after solve() has returned that outcome. ray() is indexed by variable.
  const InfeasibilityProof& infeasibility() const { return infeasibility_; }
  UnboundednessProof unboundedness() const;
  const SparseVector& ray() const { return ray_; }

  Rational objective() const;
  const BasicSolution& solution() const { return solution_; }
  const Basis& basis() const { return solution_.places(); }
  bool is_basic(std::size_t variable) const { return solution_.is_basic(variable); }

  // A nonbasic variable is at one of its bounds, or at zero if it is free.
  const Rational& value(std::size_t variable) const;
  Rational value_of(const SparseVector& form) const;
  SparseVector first_values(std::size_t count) const;
  bool is_at_lower(std::size_t v) const { return solution_.is_at(v, Place::lower); }
  bool is_at_upper(std::size_t v) const { return solution_.is_at(v, Place::upper); }
  // Roughly value(), for choices that change no answer. It costs no gcd.
  double estimate(std::size_t variable) const;
  // Likewise: the distance from a finite bound, as log_size() plus a constant. None if it is zero.
  std::optional<int> log_slack(std::size_t variable, bool upper) const;

  // The rate at which the objective, in the model's own sense, changes with a nonbasic variable;
  // zero for a basic one. For variable n + i this is the shadow price y_i.
  const Rational& reduced_cost(std::size_t variable) const;
  double estimate_reduced_cost(std::size_t variable) const;
  bool has_zero_reduced_cost(std::size_t v) const { return solution_.reduced_costs()[v].is_zero(); }

  // The change in the basic variables that goes with this change in the nonbasic ones.
  ScaledVector combine_columns(const ScaledVector& change, Selection wanted = {}) const;
  // This linear form in the basic variables, written in the nonbasic ones.
  ScaledVector combine_rows(const ScaledVector& form, Selection wanted = {}) const;
  // One of those two in lowest terms, which suits a vector of many terms.
  SparseVector combine_many(bool rows, const SparseVector& x) const;
  // Marks at least those variables in whose rows, or columns, one of these has a nonzero rate.
  std::vector<bool> reach(bool rows, const std::vector<std::size_t>& variables) const {
    return solution_.table().reach(rows, variables);
  }
  // Of all solves so far, in the units of SimplexOptions::on_work. A dense table counts none.
  std::uint64_t table_work() const { return solution_.table().work(); }
  SparseVector column(std::size_t nonbasic) const {
    return in_lowest_terms(combine_columns(ScaledVector::unit(nonbasic)), control_);
  }

 private:
  // Entries of a vector in lowest terms, each reduced when first asked for.
  using ReducedEntries = std::vector<std::optional<Rational>>;

  const Rational& reduce(ReducedEntries& cache, const RunningVector& vector, const Integer& scale,
                         std::size_t variable) const;
  bool find_feasible_basis();

  Control& control_;
  std::size_t column_count_;
  SimplexOptions options_;
  Start start_ = Start::exact;
  bool hint_denies_optimum_ = false;
  BasicSolution solution_;
  Rational constant_;
  Integer cost_scale_ = 1;  // the solution's costs over the program's; negative when maximising
  InfeasibilityProof infeasibility_;
  SparseVector ray_;
  mutable ReducedEntries values_;
  mutable ReducedEntries reduced_costs_;
};

struct SimplexResult {
  Outcome status = Outcome::infeasible;
  Start start = Start::exact;
  std::unique_ptr<Simplex> table;    // if optimal; `control` must outlive it
  InfeasibilityProof infeasibility;  // if infeasible
  UnboundednessProof unboundedness;  // if unbounded
};

SimplexResult find_optimal_basis(const LinearProgram& program, const SimplexOptions& options,
                                 Control& control);

}  // namespace optface
