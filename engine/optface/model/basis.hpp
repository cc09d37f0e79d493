// A basis of a linear program, as plain data.
//
// With n columns and m rows there are n + m variables: variable j < n is x_j, and variable n + i
// is the activity (A x)_i of row i, with that row's bounds.
#pragma once

#include <cstdint>
#include <vector>

#include "optface/model/linear_program.hpp"

namespace optface {

// `zero` is for a nonbasic variable with no finite bound.
enum class Place : std::uint8_t { basic, lower, upper, zero };

// By variable. As a start it is only advice: it may be singular, have too many or too few basic
// variables, or name bounds that do not exist.
using Basis = std::vector<Place>;

// Every activity basic, and every column at its lower bound.
inline Basis slack_basis(const LinearProgram& program) {
  Basis basis(program.columns.size(), Place::lower);
  basis.resize(basis.size() + program.rows.size(), Place::basic);
  return basis;
}

}  // namespace optface
