// Why a program has no feasible point: bounds that cannot all hold, though any fewer of them can.
//
// Write a lower bound as `form - bound >= 0` and an upper one as `bound - form >= 0`. With the
// multipliers, the left sides add up to the constant -shortfall.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/exact/rational.hpp"

namespace optface {

struct Conflict {
  struct Member {
    bool is_row;
    std::size_t index;  // of the row or column
    bool upper;
    Rational bound;
    Rational multiplier;  // positive; the largest is 1
  };

  std::vector<Member> members;  // the rows and then the columns, each in the model's order
  // The least total by which the bounds must move for the conflict to end.
  Rational shortfall;
  // The least share of its own size by which each must move. It is at most 1, and does not depend
  // on the units of any row or column.
  Rational relative_shortfall;
};

}  // namespace optface
