// The simplex method on a table in the paper's form, where every variable is nonnegative.
//
// The leading `constrained` rows are the constraints. The rows after them are only carried along:
// objectives, or coordinates to be read off later. A table is *feasible* if its constrained rows
// have no negative constant. Lexicographic ratio tests keep every search finite.
#pragma once

#include <cstddef>
#include <optional>
#include <random>

#include "optface/runtime/control.hpp"
#include "optface/tableau/ratio_test.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

// Simplex steps that move a carried row of a feasible table up (sign 1) or down (sign -1).
class Climb {
 public:
  struct Step {
    Col entering;
    std::optional<Row> leaving;  // none on an unbounded edge
  };

  Climb(Tableau& table, std::size_t constrained, Row objective, int sign, Control& control);

  // None at an optimum.
  std::optional<Step> next();
  // Requires a leaving row.
  void take(const Step& step);

 private:
  Tableau& table_;
  Row objective_;
  int sign_;
  Control& control_;
  LexicographicRatioTest ratio_test_;
  std::size_t steps_ = 0;
  std::minstd_rand scrambler_;
};

// The feasibility phase. Returns false if the constraints have no solution. Reorders their rows.
[[nodiscard]] bool make_feasible(Tableau& table, std::size_t constrained, Control& control);

// Maximises a carried row of a feasible table. Returns false if it has no maximum.
[[nodiscard]] bool maximize(Tableau& table, std::size_t constrained, Row objective,
                            Control& control);

// Whether a variable has a maximum on a feasible table that carries no rows.
[[nodiscard]] bool is_bounded(const Tableau& table, Var variable, Control& control);

// The table of the leading `count` rows.
Tableau leading_rows(const Tableau& table, std::size_t count);

}  // namespace optface
