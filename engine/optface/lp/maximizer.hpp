// Many objectives over the same constraints, one after another.
//
// Each search goes on from where the last ended. On a large program Clp takes those steps in
// floating point, and a FeasiblePoint confirms the optimum that it reaches. What that cannot
// confirm, such as a ray or a basis that rounding has misled, is left to the exact simplex method.
#pragma once

#include <map>
#include <optional>

#include "optface/lp/feasible_point.hpp"
#include "optface/lp/hint/clp_guide.hpp"
#include "optface/lp/simplex.hpp"

namespace optface {

class Maximizer {
 public:
  // Requires feasible constraints with no costs. They and `control` must outlive this.
  Maximizer(const LinearProgram& constraints, const SimplexOptions& start, Control& control);

  // Forms are indexed by column. Returns whether this one has a maximum.
  bool maximize(const SparseVector& form) { return search(form, Goal::maximum); }
  // Likewise, and ends at a basic solution.
  bool maximize_at_basis(const SparseVector& form) { return search(form, Goal::basis); }
  // Moves to a feasible point where the form is probably greatest.
  void approach(const SparseVector& form) { search(form, Goal::point); }
  // The constraints must be feasible again by the next search, and until then there is no point.
  void set_bounds(std::size_t variable, const Range& bounds);

  // Each search ends at a feasible point, which these describe.
  const Rational& value(std::size_t column) const;
  Rational value_of(const SparseVector& form) const;
  bool is_at(std::size_t variable, bool upper) const;
  // Roughly value(), for choices that change no answer.
  double estimate(std::size_t column) const;

  // After maximize_at_basis(): true unless a free variable is nonbasic.
  bool is_at_vertex() const;
  // After a maximum: by row, the y of FeasiblePoint::multipliers().
  SparseVector multipliers() const;
  // After none: a direction in which the form grows, indexed by variable.
  const SparseVector& ray() const { return simplex_->ray(); }

 private:
  enum class Goal { point, maximum, basis };

  bool search(const SparseVector& form, Goal goal);
  bool confirm(const SparseVector& form, const OptimumGuess& guess, bool needs_proof);

  const LinearProgram& constraints_;
  SimplexOptions options_;
  Control& control_;
  std::optional<ClpGuide> guide_;
  std::optional<FeasiblePoint> point_;       // if there is a guide
  ScaledVector multipliers_;                 // for that point
  std::optional<Simplex> simplex_;           // once it is needed
  Basis last_hint_;                          // that the simplex method had
  std::map<std::size_t, Range> new_bounds_;  // that the simplex method has yet to get
  bool ended_in_simplex_ = false;
};

}  // namespace optface
