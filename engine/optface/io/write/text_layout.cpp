#include "optface/io/write/text_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <ostream>

namespace optface {
namespace {

std::size_t text_width(std::string_view text) {
  return std::ranges::count_if(text, starts_a_character);
}

}  // namespace

std::string rounded_decimal(const Rational& value, int significant_digits) {
  const mpf_class approximation(value.to_mpq(), 256);
  std::array<char, 64> text{};
  gmp_snprintf(text.data(), text.size(), "%.*Fg", significant_digits, approximation.get_mpf_t());
  return text.data();
}

std::string with_commas(const Integer& count) {
  std::string digits = count.to_string();
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

std::string counted(const Integer& count, std::string_view singular, std::string_view plural) {
  std::string text = (count.is_zero() ? "no" : with_commas(count)) + ' ';
  if (count.is_one()) return text.append(singular);
  return plural.empty() ? text.append(singular) + 's' : text.append(plural);
}

void write_wrapped(std::ostream& out, const std::vector<std::string>& items) {
  std::string line = " ";
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (line.size() > 1 && text_width(line) + text_width(items[i]) + 2 > kLineWidth) {
      out << line << '\n';
      line.resize(1);
    }
    line += ' ' + items[i] + (i + 1 < items.size() ? "," : "");
  }
  out << line << '\n';
}

void TextTable::add(std::vector<std::string> row) {
  widths_.resize(std::max(widths_.size(), row.size()));
  for (std::size_t c = 0; c < row.size(); ++c)
    widths_[c] = std::max(widths_[c], text_width(row[c]));
  rows_.push_back(std::move(row));
}

std::size_t TextTable::width() const {
  return std::accumulate(widths_.begin(), widths_.end(), 2 * widths_.size());
}

void TextTable::write(std::ostream& out) const {
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const bool is_rule = rows_[r].empty();
    const std::vector<std::string>& cells = rows_[is_rule ? r - 1 : r];
    std::string line;
    for (std::size_t c = 0; c < cells.size(); ++c) {
      if (is_rule && alignment(c) == 'l') break;
      line.append(2, is_rule && c > 0 ? '-' : ' ');
      if (is_rule) {
        line.append(widths_[c], cells[c] == "|" ? '+' : '-');
        continue;
      }
      const std::string padding(widths_[c] - text_width(cells[c]), ' ');
      line += alignment(c) == 'l' ? cells[c] + padding : padding + cells[c];
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out << line << '\n';
  }
}

std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < 0x20) {
      result += fmt::format("\\u{:04x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  }
  return result + '"';
}

}  // namespace optface
