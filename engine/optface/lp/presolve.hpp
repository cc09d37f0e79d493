// A smaller program whose optimal basis gives a good start for the whole one.
//
// It drops fixed and dominated columns and the bounds of rows that cannot be met, turns a row with
// one term into a bound, and solves an equation for a column where that removes the row too, or
// changes no other. These steps may lose optimal solutions, so the reduced program serves only to
// find a basis. That basis is advice: exact pivots on the whole program confirm or repair it.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "optface/model/basis.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct Presolved {
  // A bound of the whole program.
  struct Origin {
    std::size_t variable;
    Place place;
  };

  // The basis of the whole program that meets the same bounds as this one of the reduced program.
  Basis restore(const Basis& reduced) const;

  LinearProgram program;
  std::vector<std::array<Origin, 2>> origins;  // by reduced variable: of its lower and upper bound
  Basis removed;                               // basic, but for the bounds that fix a column
};

Presolved presolve(const LinearProgram& program, const Control& control);

}  // namespace optface
