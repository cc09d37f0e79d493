// Suggests, in floating point, the way to a vertex that has few zeros.
//
// On a very degenerate polyhedron nearly every pivot and probe ends at one of a few heavy vertices,
// though most vertices may be light. The scout starts near the analytic centre, shoots a few rays,
// and goes on inside the facet that has been hit where the fewest variables vanish. FaceProbes then
// follows it exactly, so a wrong suggestion only leads to another vertex.
#pragma once

#include <random>
#include <vector>

#include "optface/runtime/control.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

class Scout {
 public:
  // Requires a table of problem V in the affine chart.
  Scout(const Tableau& table, const Control& control);

  // Variables to be fixed at zero, in this order.
  std::vector<Var> suggest(std::mt19937_64& random, const Control& control) const;

 private:
  // An orthonormal basis of the directions, by variable, in units that make the centre all ones.
  std::vector<std::vector<double>> directions_;
};

}  // namespace optface
