#include "optface/io/write/row_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "optface/exact/vector.hpp"
#include "optface/io/write/csv.hpp"
#include "optface/io/write/digits.hpp"

namespace optface {
namespace {

void append_row(const RowStyle& style, IntegerView row, std::string& text) {
  const std::size_t each = 2 * room_for_digits(max_bits(row)) + style.separator.size();
  const std::size_t start = text.size();
  text.resize(start + style.opening.size() + each * row.size() + style.closing.size());
  const Integer one = 1;
  char* out = std::ranges::copy(style.opening, text.data() + start).out;
  out = put_fractions(out, row.subspan(style.without_first ? 1 : 0),
                      style.over_first ? row[0] : one, style.separator);
  out = std::ranges::copy(style.closing, out).out;
  text.resize(out - text.data());
}

// Each cell brings the separator before it.
void append_cells(const RowStyle& style, const CsvNumbers& number, IntegerView row,
                  std::string& text) {
  text += style.opening;
  for (const Integer& x : row.subspan(style.without_first ? 1 : 0)) {
    text += style.separator;
    text += number(style.over_first ? Rational(x, row[0]) : Rational(x));
  }
  text += style.closing;
}

}  // namespace

RowFormat make_row_format(const RowStyle& style) {
  std::string recipe =
      fmt::format("{}|{}|{}|{:d}|{:d}|{:d}|{}", style.opening, style.separator, style.closing,
                  style.without_first, style.over_first, style.as_cells,
                  style.decimals ? std::to_string(*style.decimals) : "");
  if (style.as_cells) {
    return {[style, number = CsvNumbers(style.decimals)](IntegerView row, std::string& text) {
              append_cells(style, number, row, text);
            },
            std::move(recipe)};
  }
  return {[style](IntegerView row, std::string& text) { append_row(style, row, text); },
          std::move(recipe)};
}

RowFormat make_row_format(std::string_view recipe) {
  const auto field = [&recipe] {
    std::string text(recipe.substr(0, recipe.find('|')));
    recipe.remove_prefix(std::min(recipe.size(), text.size() + 1));
    return text;
  };
  RowStyle style{field(), field(), field(), field() == "1", field() == "1", field() == "1"};
  if (!recipe.empty()) style.decimals = std::stoi(field());
  return make_row_format(style);
}

}  // namespace optface
