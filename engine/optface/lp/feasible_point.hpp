// An exact feasible point that follows a floating-point solver from one optimum to the next.
//
// A maximum needs no basis to prove it: a feasible point and multipliers that are complementary to
// it will do. From one objective to the next, few columns of a large model move and few rows have a
// multiplier. The solver says which, and each set is found from a small system of its own, while
// every other column keeps its value. So the work, and the length of the numbers, follow what
// changed and not the model.
//
// Nothing that the solver says is trusted: each row and column that a solution touches is checked.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "optface/linear_algebra/index_set.hpp"
#include "optface/lp/hint/hint.hpp"
#include "optface/lp/simplex.hpp"

namespace optface {

class FeasiblePoint {
 public:
  // There is no point until follow() succeeds or assign() is called. `control` must outlive this.
  FeasiblePoint(const LinearProgram& constraints, Control& control);

  // Requires feasible values.
  void assign(const Simplex& simplex);
  // The point is then unknown until the next follow(), which also checks this variable.
  void set_bounds(std::size_t variable, Range bounds);
  // Moves to the guessed point. Returns false if that is not feasible, and then has no point.
  bool follow(const OptimumGuess& guess);
  // By row, the y that proves that the form is greatest here, if the guess leads to one: y_i is
  // positive only at row i's upper bound and negative only at its lower, and so is form - y A at
  // the columns' bounds.
  std::optional<ScaledVector> multipliers(const SparseVector& form, const OptimumGuess& guess);

  const Rational& value(std::size_t column) const;
  double estimate(std::size_t column) const { return estimates_[column]; }
  bool is_at(std::size_t variable, bool upper) const { return is_at_[variable][upper]; }

 private:
  // A value from the simplex method is brought to lowest terms when it is first asked for.
  struct Value {
    Rational dividend;
    Integer divisor = 1;
  };

  // A row as the program has it, not scaled.
  struct RoundedRow {
    // Whether it is strictly within its bounds, by more than rounding can account for.
    bool is_clearly_slack(const std::vector<double>& x) const;

    std::vector<std::pair<std::size_t, double>> terms;
    std::array<std::optional<double>, 2> ends;
  };

  bool place(std::size_t column, const Rational& x);
  bool locate(std::size_t variable, const Range& bounds, const Integer& numerator,
              const Integer& denominator);
  bool move(const std::vector<std::size_t>& columns, const Basis& basis);
  // Whether a multiplier of this sign is complementary to the variable.
  bool allows(std::size_t variable, int sign) const {
    return sign == 0 || is_at(variable, sign > 0);
  }

  Control& control_;
  // Each row is multiplied by its scale, which makes its entries integers.
  std::vector<IntegerTerms> rows_;
  std::vector<IntegerTerms> columns_;
  std::vector<Integer> scales_;
  std::vector<RoundedRow> rounded_rows_;
  std::vector<Range> bounds_;  // by variable

  bool has_point_ = false;
  std::vector<std::size_t> changed_;  // variables whose bounds the point may not keep
  mutable std::vector<Value> values_;
  std::vector<double> estimates_;
  std::vector<std::array<bool, 2>> is_at_;  // by variable: its lower bound, its upper
  IndexSet touched_;
};

}  // namespace optface
