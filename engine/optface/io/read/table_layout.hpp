// How a table of numbers is laid out: what separates its cells, where its rows start, and what
// stands above them. engine/docs/reference/point-tables.md has the rules.
#pragma once

#include <optional>
#include <string_view>

#include "optface/io/read/cells.hpp"
#include "optface/io/read/source.hpp"

namespace optface {

// Whether a cell is meant as a number, be it a valid one or not: "1.5", "$3", "2-Jan" and "NaN"
// are, and so can never pass as a heading or a label.
bool is_meant_as_number(std::string_view cell);

// Whether a heading is that of a column that numbers or names the rows.
bool heads_index(std::string_view heading);

// The rows that hold anything, without comments and rules. A cheap value: copy it to start again.
class TableRows {
 public:
  TableRows(const Source& source, std::string_view text, char separator)
      : source_(&source), rest_(text), separator_(separator) {}

  // False at the end of the table.
  bool next();
  const Cells& cells() const { return cells_; }
  // The text from this row on.
  std::string_view place() const { return place_; }
  char separator() const { return separator_; }

 private:
  bool is_comment(std::string_view line) const;

  const Source* source_;
  std::string_view rest_;
  char separator_;
  std::string_view place_;
  Cells cells_;
};

struct TableLayout {
  TableRows rows;
  std::size_t width = 0;
  Cells headings{};  // one for each column, or none
  std::string_view heading_place{};
  std::optional<std::size_t> count{};  // of the rows, if the file states it
};

// Remarks on each line that it passes over, and on each choice that could have been another.
TableLayout find_table_layout(Source& source);

}  // namespace optface
