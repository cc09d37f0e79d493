// The paper's tables in text, with the model's name for each of their variables.
#pragma once

#include <iosfwd>

#include "optface/model/solution.hpp"

namespace optface {

void write_paper_table(std::ostream& out, const PaperTable& table);

}  // namespace optface
