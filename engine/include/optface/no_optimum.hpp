// Why a program is infeasible. Include <optface/optface.hpp>, of which this is a part.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#pragma GCC visibility push(default)

namespace optface::v1 {

// Bounds that cannot all hold, though any fewer of them can. Write a lower one as
// `form - bound >= 0` and an upper one as `bound - form >= 0`. With the multipliers, the left sides
// add up to the constant -shortfall.
struct Conflict {
  struct Member {
    bool is_row;        // a constraint, or else a variable
    std::size_t index;  // among those
    bool upper;
    mpq_class multiplier;  // positive; the largest is 1
  };

  std::vector<Member> members;
  mpq_class shortfall;           // the least total by which the bounds must move
  mpq_class relative_shortfall;  // the least share of its own size by which each must move
};

}  // namespace optface::v1

#pragma GCC visibility pop
