// One parser for each format. read.hpp chooses among them.
#pragma once

#include <string_view>

#include "optface/io/read/source.hpp"
#include "optface/model/description.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

LinearProgram parse_mps(Source& source);
LinearProgram parse_cplex_lp(Source& source);
LinearProgram parse_sbml(Source& source);
LinearProgram parse_cobra_json(Source& source);
LinearProgram parse_ine_program(Source& source);

Description parse_ine(Source& source);
Description parse_normaliz(Source& source);
Description parse_porta(Source& source);
Description parse_point_table(Source& source);
// With a coordinate for each column of `program`, which was read from `source`.
Description feasible_set(const LinearProgram& program, Source& source);

// Whether the line is PORTA's "DIM = n".
bool opens_porta(std::string_view line);

}  // namespace optface
