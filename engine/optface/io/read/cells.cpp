#include "optface/io/read/cells.hpp"

#include <algorithm>

#include "optface/io/read/words.hpp"

namespace optface {
namespace {

// As in 1,234, if the mark is no decimal one.
bool may_group_thousands(std::string_view number, char mark) {
  if (number.starts_with('-') || number.starts_with('+')) take(number, 1);
  const std::size_t place = number.find(mark);
  return place >= 1 && place <= 3 && number.size() == place + 4 && number.front() != '0';
}

}  // namespace

TableRow take_cells(std::string_view& text, char separator) {
  TableRow row{Cells(1)};
  bool has_begun = false;  // the last cell has more than blanks
  while (!text.empty()) {
    const char c = take(text, 1).front();
    if (row.is_open) {
      if (c == '"' && text.starts_with('"')) {
        row.cells.back() += take(text, 1);
      } else if (c == '"') {
        row.is_open = false;
      } else {
        row.cells.back() += c == '\n' ? ' ' : c;
      }
    } else if (c == '\n') {
      break;
    } else if (c == '"' && !has_begun) {
      row.is_open = has_begun = true;
    } else if (separator == ' ' ? is_space(c) : c == separator) {
      if ((has_begun || separator != ' ') && row.cells.size() < kMostCells)
        row.cells.emplace_back();
      has_begun = false;
    } else {
      row.cells.back() += c;
      has_begun |= !is_space(c);
    }
  }
  for (std::string& cell : row.cells) {
    if (trimmed(cell).size() < cell.size()) cell = std::string(trimmed(cell));
  }
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  return row;
}

void DecimalMarks::see(std::string_view where, std::string_view number) {
  for (const char c : {',', '.'}) {
    Mark& mark = c == ',' ? comma_ : point_;
    if (mark.is_proved || number.find(c) == std::string_view::npos) continue;
    if (mark.first.empty()) mark = {where, std::string(number)};
    mark.is_proved = !may_group_thousands(number, c);
  }
}

void DecimalMarks::check(const Source& source, char separator) const {
  if (comma_.first.empty()) return;
  if (!point_.first.empty()) {
    source.fail(comma_.where, "{} has a comma and {} a point; write no thousands separators",
                shown(comma_.first), shown(point_.first));
  }
  if (separator != ';' && !comma_.is_proved) {
    source.fail(comma_.where, "the comma in {} may mark decimals or thousands; write a point",
                shown(comma_.first));
  }
}

void DecimalMarks::report(Source& source, char separator) const {
  const Mark& mark = comma_.first.empty() ? point_ : comma_;
  if (separator == ';' && !mark.first.empty() && !mark.is_proved) {
    source.warn(mark.where, "{} is read as a decimal, not as thousands", shown(mark.first));
  } else if (separator != ';' && !comma_.first.empty()) {
    source.note(comma_.where, "the comma in {} is read as a decimal point", shown(comma_.first));
  }
}

void use_decimal_point(std::string& number) {
  if (std::ranges::count(number, ',') == 1) number[number.find(',')] = '.';
}

}  // namespace optface
