// Advice on where the simplex method should start. Wrong advice costs time and nothing else.
#pragma once

#include <functional>
#include <optional>

#include "optface/model/basis.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct Hint {
  Basis basis;
  bool claims_optimum = true;  // if not, a proof that there is none is looked for first
};

// May be called from several threads at once.
using HintSource = std::function<std::optional<Hint>(const LinearProgram&, Control&)>;

}  // namespace optface
