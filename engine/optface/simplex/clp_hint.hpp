// A starting basis from Clp, the one place where floating point is used.
#pragma once

#include <optional>

#include "optface/model/basis.hpp"
#include "optface/model/control.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

// The basis at which Clp ends on a rounded copy of the program, whatever status it claims.
std::optional<Basis> suggest_basis_with_clp(const LinearProgram& program, Control& control);

}  // namespace optface
