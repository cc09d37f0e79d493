// Tells a file's format by its content.
#pragma once

#include "optface/io/read/source.hpp"

namespace optface {

enum class InputFormat { mps, cplex_lp, sbml, cobra_json, ine, normaliz, porta, point_table };

// Fails if the format is unknown, or is known and not read.
InputFormat detect_format(const Source& source);

}  // namespace optface
