// All optimal solutions of a linear program: the whole of the paper's method in one call.
//
//   1. lp/simplex     finds one optimal basis. Its table is the paper's table (4).
//   2. table_four     reads that table for each side, primal and dual.
//   3. tangent_cone   finds which tight bounds are equations, and so each set's affine hull.
//   4. summary        gives the dimension, what varies, an interior point and the lines.
//   5. table_eight    cuts table (4) down to table (8), a Polyhedron, and splits it into factors.
//   6. block_jobs     makes them minimal, and has enumerate/ find each block's vertices and rays.
//
// With a gap or later objectives, stages.hpp makes another program after step 1, and the other
// steps run on that.
//
// After step 4, first_vertices finds a few vertices without steps 5 and 6.
//
// The result is formula (11), conv(vertices) + cone(rays), block by block: see model/solution.hpp.
#pragma once

#include <functional>
#include <optional>

#include "optface/enumerate/methods.hpp"
#include "optface/lp/simplex.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/names.hpp"
#include "optface/model/solution.hpp"
#include "optface/model/stages.hpp"
#include "optface/optimal_set/near_tie.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct SolveOptions {
  Detail primal = Detail::generators;
  Detail dual = Detail::nothing;
  bool ranges = false;     // for each side that is asked for
  bool explain = false;    // fill Solution::tables
  bool witnesses = false;  // keep what a certificate needs
  Method method = Method::automatic;
  SimplexOptions simplex{};
  // Called once if the program is optimal and the summaries are known, before any long work.
  std::function<void(const Solution&)> on_summaries{};
  // Called when the status is known, and when the first vertices are.
  std::function<void(const Solution&)> on_progress{};
  // A projection of each side that is asked for: on these axes, or else as axes.hpp chooses.
  bool projections = false;
  std::optional<Axes> primal_axes{};
  std::optional<Axes> dual_axes{};
  VertexNeed vertices{};  // ignored if witnesses are asked for
  // For each side with Detail::summary: also the shapes of its blocks, and so many of its vertices.
  bool blocks = false;
  std::uint64_t first = 0;
  bool face = false;       // fill Solution::face
  ChosenNames only{};      // ranges are found, and tables and plots are made, for these alone
  bool project = false;    // each side on its part of `only`
  SpreadRequest spread{};  // for each side
  bool sensitivity = false;
  Stages stages{};  // if there are any, the dual side must not be asked for
  // If not empty, a basis that was optimal before the program was edited. It replaces other starts.
  Basis warm_start{};
  // Is given the optimal basis for the program's own objective.
  std::function<void(const Basis&)> on_basis{};
  // Called at most once, as soon as the model's own outcome is found to hang on one.
  std::function<void(const NearTie&)> on_near_tie{};
  // With `blocks`: takes each, minimal and in standard form. No call overlaps another.
  std::function<void(Side, Polyhedron)> on_block{};

  // Whether something is asked for that takes the place of an enumeration.
  bool replaces_enumeration() const {
    return blocks || first > 0 || project || spread.any() || sensitivity;
  }
};

// Does not throw Stopped: after a stop it returns what is known, with Solution::stop set.
Solution solve(const LinearProgram& program, const SolveOptions& options, Control& control);

}  // namespace optface
