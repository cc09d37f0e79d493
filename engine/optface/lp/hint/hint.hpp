// Advice on where the simplex method should start. Wrong advice costs time and nothing else.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "optface/model/basis.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct Hint {
  Basis basis;
  bool claims_optimum = true;  // if not, a proof that there is none is looked for first
};

// Where a floating-point solver ended, in more detail.
struct OptimumGuess {
  Hint hint;
  std::vector<double> values;             // by column
  std::vector<std::size_t> binding_rows;  // those with a nonzero multiplier
};

// May be called from several threads at once.
using HintSource = std::function<std::optional<Hint>(const LinearProgram&, Control&)>;

}  // namespace optface
