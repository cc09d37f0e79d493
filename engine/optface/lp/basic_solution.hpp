// The state of the bounded-variable simplex method: a basis, the values and the reduced costs.
//
// The objective is always minimised. All bounds are multiplied by one positive integer, and all
// costs by another, to make them integers; values and reduced costs are in those units.
//
// Invariant: the values satisfy the rows' equations, each nonbasic variable is where its Place
// says, and the reduced costs are zero on the basis. Neither vector need be feasible.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "optface/linear_algebra/running_vector.hpp"
#include "optface/lp/pivot_table.hpp"
#include "optface/model/basis.hpp"
#include "optface/model/range.hpp"

namespace optface {

struct IntegerBounds {
  std::optional<Integer> lower;
  std::optional<Integer> upper;

  bool is_free() const { return !lower && !upper; }
  bool is_boxed() const { return lower && upper; }
  bool is_fixed() const { return is_boxed() && *lower == *upper; }
  bool is_crossed() const { return is_boxed() && *lower > *upper; }
};

// A column or row of the table, with the variable that heads it as the last term. A column is then
// a solution of the equations, and a row is a form that vanishes on all solutions.
struct TableLine {
  IntegerTerms terms;

  std::size_t head() const { return terms.back().index; }
  // Requires a variable that occurs.
  const Integer& at(std::size_t variable) const;
};

class BasicSolution {
 public:
  // The costs start at zero. Call start_from() next.
  BasicSolution(const std::vector<Range>& bounds, std::unique_ptr<PivotTable> table,
                Denominators denominators);

  // Moves to the basis nearest to this advice. Variables that it leaves out are nonbasic.
  void start_from(const Basis& advice);
  void set_costs(ScaledVector costs);
  void set_bounds(std::size_t variable, const Range& bounds);
  // Removes a finite bound, moving nothing, and returns it. A nonbasic variable that was at it must
  // then become basic or have it restored.
  Integer lift_bound(std::size_t v, Place bound);
  void restore_bound(std::size_t v, Place bound, const Integer& value);

  std::size_t size() const { return places_.size(); }
  const Basis& places() const { return places_; }
  bool is_basic(std::size_t v) const { return places_[v] == Place::basic; }
  const IntegerBounds& bounds(std::size_t v) const { return bounds_[v]; }
  const Integer& bound_scale() const { return bound_scale_; }
  const IntegerTerms& costs() const { return costs_.terms; }
  const Integer& cost_scale() const { return costs_.denominator; }
  const RunningVector& values() const { return values_; }
  const RunningVector& reduced_costs() const { return reduced_costs_; }
  Denominators denominators() const { return denominators_; }
  PivotTable& table() const { return *table_; }

  // The value less this bound, over the value's denominator. Requires that the bound exists.
  Integer excess(std::size_t v, Place bound) const;
  bool is_at(std::size_t v, Place bound) const;
  std::optional<Place> violated_bound(std::size_t v) const;
  // Whether a nonbasic variable has room to move in the direction of this sign.
  bool can_move(std::size_t v, int sign) const;
  // Whether moving v lowers the objective.
  bool improves(std::size_t v) const {
    return !reduced_costs_[v].is_zero() && can_move(v, -reduced_costs_[v].sign());
  }
  bool is_feasible() const;
  // The variables that violate a bound or improve.
  std::size_t count_faults() const;

  // The head's coefficient is positive in both.
  TableLine column(std::size_t nonbasic) const;
  TableLine row(std::size_t basic) const;

  // Moves along `column` until v meets this bound, and makes v nonbasic there.
  void move_to_bound(const TableLine& column, std::size_t v, Place bound);
  // Exchanges the heads of the two lines. The leaving variable goes to this bound.
  void pivot(const TableLine& row, const TableLine& column, Place bound);
  // Moves these nonbasic variables to their other bounds.
  void flip(std::span<const std::size_t> variables);

  // Leaves no variable that improves: flips those with two bounds and alters the others' costs.
  // Returns whether a cost changed; compute_reduced_costs() undoes that.
  bool force_dual_feasibility();
  void compute_reduced_costs();

 private:
  const std::optional<Integer>& bound_at(std::size_t v, Place bound) const {
    return bound == Place::lower ? bounds_[v].lower : bounds_[v].upper;
  }
  IntegerBounds in_units(const Range& bounds) const;
  Place nonbasic_place(std::size_t v, Place advice) const;
  void shift_nonbasic(const IntegerTerms& changes);
  void add_combination(RunningVector& vector, bool rows, const IntegerTerms& x) const;
  void compute_values();

  std::unique_ptr<PivotTable> table_;
  Denominators denominators_;
  Integer bound_scale_ = 1;
  std::vector<IntegerBounds> bounds_;
  ScaledVector costs_;
  Basis places_;
  RunningVector values_;
  RunningVector reduced_costs_;
};

}  // namespace optface
