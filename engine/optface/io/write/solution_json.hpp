// The answer of `solve` as JSON, written as a stream. docs/reference/json.md is the reference.
#pragma once

#include <iosfwd>

#include "optface/io/write/listing.hpp"

namespace optface {

void write_solution_json(std::ostream& out, const LinearProgram& program, const Solution& solution,
                         Listing& listing);

}  // namespace optface
