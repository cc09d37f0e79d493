// Near-optimal sets and later objectives. Each stage leaves a program over the model's own columns
// whose feasible set is the set so far, and a basis at a vertex of it.
//
// An objective adds no row. By complementary slackness, its optimal set is the feasible set with
// each variable fixed whose reduced cost is not zero. Only a positive gap adds a row.
//
// min-abs is solved with x = p - q for each column that can take both signs. Its shadow prices give
// a subgradient s of the sum: |x_j| >= s_j x_j everywhere, with equality at the optimum. The
// optimal set is that of the costs s, with x_j >= 0 where s_j = 1, x_j <= 0 where s_j = -1, and
// x_j = 0 elsewhere. So p and q do not outlast their stage.
#pragma once

#include "optface/lp/simplex.hpp"
#include "optface/model/solved_stages.hpp"

namespace optface {

// From an optimal table of the model, fills in `stages` and returns the result of its last program.
// The optima get their points and prices only with `witnesses`. Throws Stopped.
SimplexResult solve_stages(const LinearProgram& model, const Simplex& table, SolvedStages& stages,
                           bool witnesses, const SimplexOptions& options, Control& control);

}  // namespace optface
