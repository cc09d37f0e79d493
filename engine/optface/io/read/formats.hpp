// One parser for each format. read.hpp chooses among them.
#pragma once

#include "optface/io/read/source.hpp"
#include "optface/model/description.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

LinearProgram parse_mps(Source& source);
LinearProgram parse_cplex_lp(Source& source);
LinearProgram parse_sbml(Source& source);
LinearProgram parse_ine_program(Source& source);
Description parse_ine(Source& source);

}  // namespace optface
