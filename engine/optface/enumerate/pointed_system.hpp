// What every enumeration method is given: a system with no equations and no lines.
//
// Equations are solved for some of the coordinates and lines are split off by setting others to
// zero. The coordinates that remain are the input's own, so its numbers stay short.
#pragma once

#include <optional>

#include "optface/enumerate/convert.hpp"
#include "optface/exact/matrix.hpp"
#include "optface/runtime/control.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

enum class Shape {
  polyhedron,  // the first coordinate is the constant 1
  cone,        // it is a coordinate like any other
};

struct PointedSystem {
  Shape shape;
  // The constraints rows . y >= 0. With y_0 >= 0 for a polyhedron, they define a pointed cone.
  Matrix rows;
  // The input's coordinates are a positive multiple of y * image.
  Matrix image;
  // A basis of the lines, in the input's coordinates. The first coordinate is never the one set
  // to zero unless it is a line itself.
  Matrix lines;
};

// None if the equations of a polyhedron contradict each other.
std::optional<PointedSystem> make_pointed(const System& system, Shape shape, Control& control);

// The system as a table in the paper's form, not yet feasible: its nonbasic variables are the
// sparsest independent constraints, the other constraints are its leading rows, and it carries the
// input's coordinates in its last rows. A cone's constants are zero.
struct CarryingTable {
  Tableau table;
  std::size_t constrained;

  // Row c holds the carried coordinates that a unit of column c's variable gives, all times one
  // positive number.
  Matrix image() const;
};

CarryingTable make_table(const PointedSystem& system, Control& control);

}  // namespace optface
