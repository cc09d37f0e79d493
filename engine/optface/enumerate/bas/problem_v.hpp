// The input of the paper's problem V, which is to find all vertices. tables.hpp makes it.
#pragma once

#include <cstdint>

#include "optface/model/generators.hpp"
#include "optface/runtime/checkpoint/encoding.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

enum class Chart {
  // Var(0) is the constant 1, as in table (8).
  affine,
  // The table is a cone, and the vertices are those of its cross-section, table (10). The row
  // "sum = 1" only scales each ray, and would multiply the length of the numbers, so it is left
  // out: kConstant holds whichever ray is being visited, and its variable may fall to zero.
  projective,
};

struct ProblemV {
  // Feasible. Its columns hold Var(0), Var(1), ..., and no variable is zero on the whole set.
  Tableau table;
  Chart chart;
  // A vertex is reported as the values of those variables times this matrix.
  Matrix image;

  RowKind kind() const { return chart == Chart::affine ? RowKind::vertex : RowKind::ray; }

  void write(Encoder& out) const;
  static ProblemV read(Decoder& in);
};

}  // namespace optface
