// All optimal solutions of a linear program: the whole of the paper's method in one call.
#pragma once

#include <functional>

#include "optface/enumerate/convert.hpp"
#include "optface/model/control.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"
#include "optface/simplex/simplex.hpp"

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
};

// Does not throw Stopped: after a stop it returns what is known, with Solution::stop set.
Solution solve(const LinearProgram& program, const SolveOptions& options, Control& control);

// The same from the simplex method's result, for a caller that needs its proofs too.
Solution solve(const LinearProgram& program, const SimplexResult& simplex,
               const SolveOptions& options, Control& control);

}  // namespace optface
