// One row of a conversion's answer as text. Every layout is one RowStyle for each kind of row.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "optface/model/generators.hpp"

namespace optface {

struct RowStyle {
  std::string opening;
  std::string separator;
  std::string closing;
  bool without_first = false;  // x_0 is left out
  bool over_first = false;     // the numbers are divided by x_0
  bool as_cells = false;       // they are written by CsvNumbers, with these decimals
  std::optional<int> decimals{};
};

RowFormat make_row_format(const RowStyle& style);
// The format whose RowFormat::recipe this is.
RowFormat make_row_format(std::string_view recipe);

}  // namespace optface
