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
#include "optface/lp/hint/hint.hpp"
#include "optface/lp/optimal_table.hpp"
#include "optface/model/basis.hpp"

namespace optface {

// A program with no feasible point is infeasible, whatever its dual is.
enum class SimplexStatus { optimal, infeasible, unbounded };

enum class StartSource {
  slack,  // every row's activity basic; no floating point was used
  hint,   // SimplexOptions::hint
  given,  // SimplexOptions::basis
};

enum class TableKind { automatic, dense, sparse };

enum class HintUse { automatic, never, always };

struct SimplexOptions {
  std::optional<Basis> basis;             // if set, the start, and no hint is asked
  HintUse use_hint = HintUse::automatic;  // small programs need none
  HintSource hint;                        // if empty, Clp with refinement
  TableKind table = TableKind::automatic;
  bool perturb = true;  // if not, Bland's rule alone leads out of degenerate vertices
};

// Either one variable whose lower bound exceeds its upper, or a Farkas vector y, indexed by row:
// y'r > y'A x for all r within the rows' bounds and all x within the columns' bounds.
struct InfeasibilityProof {
  std::optional<std::size_t> crossed_variable;
  SparseVector farkas;
};

// A feasible point, and a direction in which it stays feasible and improves. Indexed by column.
struct UnboundednessProof {
  SparseVector point;
  SparseVector ray;
};

// A solver that keeps its basis, so that a changed program starts from the last answer. It is its
// own OptimalTable from when solve() returns `optimal` until the next change.
//
// It keeps no reference to the program; `control` must outlive it. After Stopped, discard it.
class Simplex final : public OptimalTable {
 public:
  Simplex(const LinearProgram& program, const SimplexOptions& options, Control& control);

  SimplexStatus solve();

  // The form is indexed by variable, so it may include rows' activities. Drops the constant.
  void set_objective(Sense sense, const SparseVector& form);
  void set_bounds(std::size_t variable, const Interval& bounds);
  // A new objective and a new start at once. `program` has the constraints, for refinement by Clp.
  void restart(Sense sense, const SparseVector& form, const Hint& hint,
               const LinearProgram& program);

  StartSource start() const { return start_; }
  bool hint_denies_optimum() const { return hint_denies_optimum_; }
  // Each is valid after solve() has returned that status.
  const InfeasibilityProof& infeasibility() const { return infeasibility_; }
  UnboundednessProof unboundedness() const;
  const IntegerTerms& ray() const { return ray_; }  // that of the proof, which is costlier

  // The values of the first `count` variables.
  SparseVector first_values(std::size_t count) const;

  // Roughly value(), for choices that change no answer. It costs no gcd.
  double estimate(std::size_t variable) const;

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
  bool perturb_;
  StartSource start_ = StartSource::slack;
  bool hint_denies_optimum_ = false;
  BasicSolution solution_;
  Rational constant_;
  Integer cost_scale_ = 1;  // the solution's costs over the program's; negative when maximising
  InfeasibilityProof infeasibility_;
  IntegerTerms ray_;
  mutable ReducedEntries values_;
  mutable ReducedEntries reduced_costs_;
};

// Whether these options have a floating-point solver suggest where to start on this program.
bool wants_hint(const LinearProgram& program, const SimplexOptions& options);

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
