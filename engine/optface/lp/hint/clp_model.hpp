// What every use of Clp needs: a program in, and a basis out. Clp may throw CoinError.
#pragma once

#include <optional>

#include "optface/lp/hint/hint.hpp"
#include "optface/lp/hint/rounded_program.hpp"

class ClpSimplex;

namespace optface {

// `control` must outlive `clp`, which heeds it after each iteration.
void load_into(ClpSimplex& clp, const RoundedProgram& program, const Control& control);

void solve_from_scratch(ClpSimplex& clp);

// Where the last solve ended. Counts its iterations.
std::optional<Hint> hint_from(const ClpSimplex& clp, Control& control);

}  // namespace optface
