#include "optface/io/write/paper_table_text.hpp"

#include <fmt/format.h>

#include <ostream>

#include "optface/io/write/text_layout.hpp"

namespace optface {
namespace {

std::string table_title(const PaperTable& table) {
  const bool primal = table.side == Side::primal;
  if (table.number == 4) {
    return "Table (4): an optimal basis. Each u is the slack of the bound beside it, so u >= 0.\n"
           "A row says that its u is the last entry, plus each other entry times its heading.";
  }
  if (table.number == 8) {
    return primal ? "Table (8): the columns of (4) in which w has a zero. This is the optimal set."
                  : "Table (8) of the dual: the rows of (4) that end in zero, transposed and "
                    "negated.\nThis is the dual optimal set; each v is the price of the u with "
                    "its number.";
  }
  return fmt::format(
      "Table (10){}: the directions in which (8) has no end, cut by \"the columns sum to 1\".\n"
      "Its vertices are the extreme rays.",
      primal ? "" : " of the dual");
}

}  // namespace

void write_paper_table(std::ostream& out, const PaperTable& table) {
  out << '\n' << table_title(table) << '\n';
  if (!table.remark.empty()) out << table.remark << '\n';
  if (table.entries.empty() && table.columns.empty()) return;
  if (table.columns.empty() && table.number == 8) {
    out << "It has no columns, so the set is a single point.\n";
    return;
  }

  TextTable grid(std::string(table.columns.size() + 4, 'r') + 'l');
  std::vector<std::string> headings = {"", "|"};
  for (const PaperTable::Heading& column : table.columns) headings.push_back('-' + column.symbol);
  headings.insert(headings.end(), {"|", "1"});
  grid.add(std::move(headings));
  grid.add_rule();
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    if (r > 0 && table.rows[r].symbol == "w") grid.add_rule();
    std::vector<std::string> cells = {table.rows[r].symbol + " =", "|"};
    for (const Rational& entry : table.entries[r]) cells.push_back(entry.to_string());
    cells.insert(cells.end() - 1, "|");
    cells.push_back("  " + table.rows[r].meaning);
    grid.add(std::move(cells));
  }
  out << '\n';
  grid.write(out);

  if (table.columns.empty()) return;
  std::vector<std::string> legend;
  legend.reserve(table.columns.size());
  for (const PaperTable::Heading& column : table.columns) {
    legend.push_back(fmt::format("{} ({})", column.symbol, column.meaning));
  }
  out << '\n';
  write_wrapped(out, legend);
}

}  // namespace optface
