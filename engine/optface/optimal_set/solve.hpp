// All optimal solutions of a linear program: the whole of the paper's method in one call.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "optface/enumerate/methods.hpp"
#include "optface/lp/simplex.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"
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
  // A projection of each side that is asked for: on these axes, or else on a telling pair.
  bool projections = false;
  std::optional<Axes> primal_axes{};
  std::optional<Axes> dual_axes{};
  VertexNeed vertices{};  // ignored if witnesses are asked for
};

// Asks for what a plot shows: ranges and projections. Each pair of names becomes the axes of the
// first side that is asked for, has no axes yet, and has both names. Throws std::invalid_argument
// if there is none.
void ask_for_plot(SolveOptions& options, const LinearProgram& program,
                  const std::vector<std::array<std::string, 2>>& axes = {});

// Does not throw Stopped: after a stop it returns what is known, with Solution::stop set.
Solution solve(const LinearProgram& program, const SolveOptions& options, Control& control);

// The same from the simplex method's result, for a caller that needs its proofs too.
Solution solve(const LinearProgram& program, const SimplexResult& simplex,
               const SolveOptions& options, Control& control);

}  // namespace optface
