// Takes a polyhedron's table to a vertex. A stop leaves the table unusable.
#pragma once

#include <optional>

#include "optface/lp/options.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// From any origin, by the simplex method. Requires a polyhedron without lines. Returns false, and
// leaves the origin where it was, if the polyhedron is empty.
[[nodiscard]] bool find_vertex(Polyhedron& polyhedron, SimplexOptions options, Control& control);

// From an origin in the polyhedron, by one step for each nonbasic variable that is not at a bound.
// Those of lines, which move no bounded variable, stay as they are.
void move_to_vertex(Polyhedron& polyhedron, const Control& control);

// How far a nonbasic variable can go from a feasible origin before some variable meets a bound.
struct StepLimit {
  std::optional<Rational> length;  // missing if nothing stops it
  std::optional<Row> row;          // missing if its own bound does
};

// Among rows that tie: the sparsest, or the least id as Bland's rule needs.
enum class TieBreak { sparsest, least_id };

StepLimit ratio_test(const Polyhedron& polyhedron, Col c, bool up,
                     TieBreak tie_break = TieBreak::sparsest);

// Moves by a finite step, and exchanges with the row that ends it.
void take_step(Polyhedron& polyhedron, Col c, bool up, const StepLimit& step,
               const Control& control);

}  // namespace optface
