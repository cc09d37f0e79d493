// Numbers, tables and lists for a person to read.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iosfwd>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "optface/exact/rational.hpp"

namespace optface {

inline constexpr std::size_t kLineWidth = 100;

inline constexpr std::string_view kRelaxationNotice =
    "This answer is of the relaxation: integer variables were taken as continuous.\n";

// Requires UTF-8, in which all other bytes continue a character.
inline bool starts_a_character(char byte) { return (byte & 0xC0) != 0x80; }

std::string rounded_decimal(const Rational& value, int significant_digits = 12);

// In double quotes, with escapes.
std::string json_string(std::string_view text);

// "1,234,567".
std::string with_commas(const Integer& count);

// "no rays", "1 ray", "1,024 rays". The plural adds an s unless it is given.
std::string counted(const Integer& count, std::string_view singular, std::string_view plural = {});

// The text that `render` makes of each item, with the separator between two of them.
template <class Items, class Render>
std::string joined(const Items& items, const Render& render, std::string_view separator = ", ") {
  std::string text;
  std::string_view before;
  for (const auto& item : items) text.append(std::exchange(before, separator)).append(render(item));
  return text;
}

// The items, separated by commas, on lines that start with two blanks.
void write_wrapped(std::ostream& out, const std::vector<std::string>& items);

// Rows of cells in aligned columns, indented by two blanks.
class TextTable {
 public:
  // One letter a column: 'l' or 'r'. The last one stands for all further columns.
  explicit TextTable(std::string alignments) : alignments_(std::move(alignments)) {}

  void add(std::vector<std::string> row);
  // Dashes under the leading right-aligned columns, with a cross where the row above has a "|".
  void add_rule() { rows_.emplace_back(); }
  std::size_t width() const;
  void write(std::ostream& out) const;

 private:
  char alignment(std::size_t c) const { return alignments_[std::min(c, alignments_.size() - 1)]; }

  std::string alignments_;
  std::vector<std::vector<std::string>> rows_;
  std::vector<std::size_t> widths_;
};

}  // namespace optface
