// Reads a basis file of HiGHS: a status for each column, and then for each row. Version 1 gives
// them in the model's order, and version 2 gives each a line with its name.
#pragma once

#include <string_view>

#include "optface/io/read/source.hpp"
#include "optface/model/basis.hpp"

namespace optface {

bool is_highs_basis(std::string_view text);
Basis parse_highs_basis(const Source& source, const LinearProgram& program);

}  // namespace optface
