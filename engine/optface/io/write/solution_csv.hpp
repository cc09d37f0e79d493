// One optimal set as a table: a column for each coordinate, and a row for each listed generator.
//
// The first cell of a row says what it is. A table that lacks a generator ends with a row that
// says so.
#pragma once

#include <iosfwd>
#include <optional>

#include "optface/io/write/listing.hpp"

namespace optface {

// Requires that `side` was asked for. Numbers are exact unless `decimals` is set.
void write_solution_csv(std::ostream& out, const LinearProgram& program, const Solution& solution,
                        Side side, std::optional<int> decimals, Listing& listing);

}  // namespace optface
