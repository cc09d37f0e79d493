// The sensitivity as a table, with a row for each right-hand side and cost.
#pragma once

#include <iosfwd>
#include <optional>

#include "optface/io/write/listing.hpp"
#include "optface/io/write/text_numbers.hpp"

namespace optface {

void write_sensitivity_text(std::ostream& out, const LinearProgram& program,
                            const Sensitivity& sensitivity, TextNumbers& number);

// The whole answer. As with write_solution_csv(), a last row tells of no optimum or of a stop.
void write_sensitivity_csv(std::ostream& out, const LinearProgram& program,
                           const Solution& solution, std::optional<int> decimals);

}  // namespace optface
