// The text of an optimal set's projection, and of its centre, diverse vertices and samples.
#pragma once

#include <iosfwd>

#include "optface/io/write/listing.hpp"
#include "optface/io/write/text_numbers.hpp"

namespace optface {

// Writes those that the set has. Requires its summary.
void write_projection_and_spread(std::ostream& out, const LinearProgram& program,
                                 const OptimalSet& set, Listing& listing, TextNumbers& number);

}  // namespace optface
