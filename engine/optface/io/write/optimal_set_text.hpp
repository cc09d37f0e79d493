// One optimal set for a person: its ranges, blocks, lines, constants and whole vertices.
#pragma once

#include <iosfwd>

#include "optface/io/write/listing.hpp"

namespace optface {

// Returns whether some number was too long to show exactly.
bool write_set_details(std::ostream& out, const LinearProgram& program, const OptimalSet& set,
                       Listing& listing);

}  // namespace optface
