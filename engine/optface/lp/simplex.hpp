// From a linear program to one exact optimal basis, or to a proof that there is none.
//
// The start may come from anywhere, a floating-point solver included. It is only a start: values
// and reduced costs are computed exactly from it, and exact pivots lead on to the answer.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "optface/lp/basic_solution.hpp"
#include "optface/lp/optimal_table.hpp"
#include "optface/lp/options.hpp"
#include "optface/model/solution.hpp"

namespace optface {

// A program with no feasible point is infeasible, whatever its dual is.
enum class SimplexStatus { optimal, infeasible, unbounded };

enum class StartSource {
  slack,  // every row's activity basic; no floating point was used
  hint,   // SimplexOptions::hint
  given,  // SimplexOptions::basis
};

// A solver that keeps its basis, so that a changed program starts from the last answer. It is its
// own OptimalTable from when solve() returns `optimal` until the next change.
//
// It keeps no reference to the program; `control` must outlive it. After Stopped, discard it.
class Simplex final : public OptimalTable {
 public:
  Simplex(const LinearProgram& program, const SimplexOptions& options, Control& control);
  // The tableau's variables within these bounds, with no costs. It takes no hint.
  Simplex(Tableau tableau, const std::vector<Range>& bounds, const SimplexOptions& options,
          Control& control);

  SimplexStatus solve();

  // The form is indexed by variable, so it may include rows' activities. Drops the constant.
  void set_objective(Sense sense, const SparseVector& form);
  void set_bounds(std::size_t variable, const Range& bounds);
  // Removes a finite bound if the others imply it, and says whether they do. Requires feasible
  // values, keeps them so, and replaces the objective.
  bool drop_if_redundant(std::size_t variable, bool upper);
  // A new objective and a new start at once. `program` has the constraints, for refinement by Clp.
  void restart(Sense sense, const SparseVector& form, const Hint& hint,
               const LinearProgram& program);

  StartSource start() const { return start_; }
  bool hint_denies_optimum() const { return hint_denies_optimum_; }
  // Each is valid after solve() has returned that status.
  const InfeasibilityProof& infeasibility() const { return infeasibility_; }
  UnboundednessProof unboundedness() const;
  const SparseVector& ray() const { return ray_; }  // that of the proof, which is costlier

  // The values of the first `count` variables.
  SparseVector first_values(std::size_t count) const;
  Rational value_of(const SparseVector& form) const;

  // Roughly value(), for choices that change no answer. It costs no gcd.
  double estimate(std::size_t variable) const;
  // Likewise: the distance from a finite bound, as log_size() plus a constant. None if it is zero.
  std::optional<int> log_slack(std::size_t variable, bool upper) const;

  Rational objective() const override;
  const Basis& basis() const override { return solution_.places(); }
  const Rational& value(std::size_t variable) const override;
  bool is_at_lower(std::size_t v) const override { return solution_.is_at(v, Place::lower); }
  bool is_at_upper(std::size_t v) const override { return solution_.is_at(v, Place::upper); }
  const Rational& reduced_cost(std::size_t variable) const override;
  bool has_zero_cost(std::size_t v) const override {
    return solution_.reduced_costs()[v].is_zero();
  }
  ScaledVector combine_columns(const ScaledVector& change, Selection wanted = {}) const override;
  ScaledVector combine_rows(const ScaledVector& form, Selection wanted = {}) const override;

 private:
  // Entries of a vector in lowest terms, each reduced when first asked for.
  struct ReducedEntries {
    Integer denominator;
    std::vector<std::optional<Rational>> entries;
  };

  const Rational& reduce(ReducedEntries& cache, const RunningVector& vector, const Integer& scale,
                         std::size_t variable) const;
  bool find_feasible_basis();

  Control& control_;
  std::size_t column_count_;
  SimplexOptions options_;
  StartSource start_ = StartSource::slack;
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
  SimplexStatus status = SimplexStatus::infeasible;
  StartSource start = StartSource::slack;
  std::unique_ptr<OptimalTable> table;  // if optimal; `control` must outlive it
  InfeasibilityProof infeasibility;     // if infeasible
  UnboundednessProof unboundedness;     // if unbounded
};

SimplexResult find_optimal_basis(const LinearProgram& program, const SimplexOptions& options,
                                 Control& control);

}  // namespace optface
