// The cells of a table, as programs and spreadsheets save it, and the commas in their numbers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "optface/io/read/source.hpp"

namespace optface {

using Cells = std::vector<std::string>;

struct TableRow {
  Cells cells;           // trimmed and unquoted, without the empty ones at the end
  bool is_open = false;  // the text ends within quotes
};

// Removes a row from `text`. Quotes are as in RFC 4180, and may hold line ends. The separator ' '
// stands for any run of blanks. Of a row that is too wide for any polyhedron, the cells past
// kMostCells are joined.
constexpr std::size_t kMostCells = 1 << 15;
TableRow take_cells(std::string_view& text, char separator);

// A comma is a decimal one between semicolons, or if some number in the table can mean nothing
// else. The table may then have no decimal point, which would group thousands.
class DecimalMarks {
 public:
  void see(std::string_view where, std::string_view number);
  // Fails unless each comma is a decimal one.
  void check(const Source& source, char separator) const;
  // Says how a comma is read, and warns if each mark could also group thousands.
  void report(Source& source, char separator) const;

 private:
  struct Mark {
    std::string_view where;
    std::string first;  // the first number that has it
    bool is_proved = false;
  };

  Mark comma_;
  Mark point_;
};

// Leaves `number` as it is unless it has just one comma.
void use_decimal_point(std::string& number);

}  // namespace optface
