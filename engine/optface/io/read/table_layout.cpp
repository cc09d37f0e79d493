#include "optface/io/read/table_layout.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "optface/io/read/number.hpp"
#include "optface/io/read/polyhedron_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

// What programs and spreadsheets write for a number that they do not have.
bool is_missing_number(std::string_view cell) {
  return is_any_of(cell, {"nan", "na", "n/a", "#n/a", "<na>", "inf", "infinity", "null", "none",
                          "true", "false"}) ||
         (cell.size() > 2 && cell.starts_with('#') &&
          (cell.ends_with('!') || cell.ends_with('?'))) ||
         (cell.size() > 2 && cell.starts_with("###") && cell.find_first_not_of('#') == cell.npos);
}

// Whether a cell without letters holds a separator that neither marks decimals nor groups digits.
bool holds_several_numbers(std::string_view cell) {
  const auto is_word_letter = [](char c) { return is_letter(c) && to_lower(c) != 'e'; };
  if (std::ranges::any_of(cell, is_word_letter)) return false;
  const auto digit_at = [cell](std::size_t k) { return k < cell.size() && is_digit(cell[k]); };
  const std::size_t first_mark = cell.find_first_of(".,");
  for (std::size_t k = 0; k < cell.size(); ++k) {
    if (std::string_view(" \t;|,").find(cell[k]) == std::string_view::npos) continue;
    const bool is_inner = k > 0 && digit_at(k - 1) && digit_at(k + 1);
    const bool groups = digit_at(k + 2) && digit_at(k + 3) && !digit_at(k + 4);
    const bool belongs = cell[k] == ',' ? groups || k == first_mark : cell[k] == ' ' && groups;
    if (!is_inner || !belongs) return true;
  }
  return false;
}

// Of those that split most lines with a digit, the first that leaves the fewest cells with several
// numbers.
char choose_table_separator(const Source& source, std::string_view text) {
  constexpr std::size_t kSample = 200;
  std::vector<std::string_view> sample;
  while (!text.empty() && sample.size() < kSample) {
    source.poll();
    const std::string_view line = take_line(text);
    if (std::ranges::any_of(line, is_digit) && !line.starts_with("# ")) sample.push_back(line);
  }
  char best = ' ';
  std::size_t fewest = SIZE_MAX;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    std::size_t split = 0;
    std::size_t faults = 0;
    for (std::string_view line : sample) {
      source.poll();
      const bool has_separator = line.find(separator) != std::string_view::npos;
      const Cells cells = take_cells(line, separator).cells;
      split += has_separator && std::ranges::any_of(cells, is_meant_as_number) ? 1 : 0;
      faults += std::ranges::count_if(cells, holds_several_numbers);
    }
    if (faults < fewest && (separator == ' ' || (split > 0 && 2 * split >= sample.size()))) {
      best = separator;
      fewest = faults;
    }
  }
  return best;
}

// As pandas heads columns that have no names: 0, 1, 2, ...
bool counts_from_zero(const Cells& cells, std::size_t first) {
  for (std::size_t c = first; c < cells.size(); ++c) {
    if (cells[c] != std::to_string(c - first)) return false;
  }
  return cells.size() > first;
}

class LayoutFinder {
 public:
  explicit LayoutFinder(Source& source) : source_(source), text_(source.text()) {}

  TableLayout find() {
    if (std::optional<TableLayout> layout = qhull_layout()) return *layout;
    separator_ = take_stated_separator().value_or(0);
    if (separator_ == 0) separator_ = choose_table_separator(source_, text_);
    if (std::optional<TableLayout> layout = sized_layout(measure_rows())) return *layout;

    TableRows rows = rows_from(text_);
    std::optional<TableRows> above;
    while (rows.next() && !is_first_point(rows.cells())) {
      if (above) pass_over(*above);
      above = rows;
    }
    if (rows.cells().empty()) source_.fail(source_.end(), "the table has no row of numbers");
    TableLayout layout{rows_from(rows.place()), rows.cells().size()};
    if (above && !take_headings(*above, rows, layout)) pass_over(*above);
    if (layout.headings.empty() && separator_ != ' ' && layout.width > 1 &&
        counts_from_zero(rows.cells(), 0)) {
      source_.warn(rows.place(),
                   "this line is read as a point; if it holds the numbers by which pandas heads "
                   "columns, remove it");
    }
    return layout;
  }

 private:
  TableRows rows_from(std::string_view text) const { return {source_, text, separator_}; }

  // Finds what most rows with numbers look like, and returns how many rows there are.
  std::size_t measure_rows() {
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> shapes;
    std::size_t count = 0;
    std::size_t most = 0;
    for (TableRows rows = rows_from(text_); rows.next(); ++count) {
      const std::size_t numbers = std::ranges::count_if(rows.cells(), is_meant_as_number);
      const std::pair shape(rows.cells().size(), numbers);
      if (numbers == 0 || ++shapes[shape] < most) continue;
      most = shapes[shape];
      std::tie(usual_width_, usual_numbers_) = shape;
    }
    return count;
  }

  // Excel's first line "sep=;".
  std::optional<char> take_stated_separator() {
    std::string_view rest = text_;
    const std::string_view line = take_line(rest);
    if (line.size() != 5 || !line.starts_with("sep=")) return std::nullopt;
    text_ = rest;
    return line.back();
  }

  // The dimension and perhaps a comment on one line, and the number of points on the next.
  std::optional<TableLayout> qhull_layout() const {
    TableRows rows(source_, text_, ' ');
    if (!rows.next() || !is_count(rows.cells()[0])) return std::nullopt;
    const TableRows first = rows;
    const bool has_comment = first.cells().size() > 1;
    if (has_comment && is_meant_as_number(first.cells()[1])) return std::nullopt;
    if (!rows.next() || !is_count(rows.cells()[0])) return std::nullopt;
    if (rows.cells().size() > 1 && (is_meant_as_number(rows.cells()[1]) || !has_comment ||
                                    rows.cells().size() == first.cells().size())) {
      return std::nullopt;
    }
    TableLayout layout{rows, read_count(source_, first.cells()[0], "the dimension")};
    layout.count = read_count(source_, rows.cells()[0], "the number of points");
    layout.heading_place = first.place();
    if (has_comment) return layout;

    // So far, this may also be one column of numbers.
    std::size_t count = 0;
    for (; rows.next(); ++count) {
      if (rows.cells().size() > 1) return layout;
    }
    if (layout.width != 1 || count != layout.count) return std::nullopt;
    source_.warn(first.place(),
                 "the first two numbers are read as the dimension and the number of points, as "
                 "by qhull; if they are points, put a heading above them");
    return layout;
  }

  // A first line with the numbers of rows and columns, in either order. `count` includes it.
  std::optional<TableLayout> sized_layout(std::size_t count) const {
    TableRows rows = rows_from(text_);
    if (separator_ != ' ' || !rows.next()) return std::nullopt;
    const Cells size{std::to_string(count - 1), std::to_string(usual_width_)};
    if (!std::ranges::is_permutation(rows.cells(), size)) return std::nullopt;
    if (usual_width_ == 2) {
      source_.warn(rows.place(),
                   "this line is read as a point; if it is the size of the table, remove it");
      return std::nullopt;
    }
    source_.note(rows.place(), "this line is read as the size of the table");
    return TableLayout{rows, usual_width_};
  }

  // A title may hold a number too, but opens with a word, and is unlike the other rows. So may
  // headings, if the first is that of an index.
  bool is_first_point(const Cells& cells) const {
    const std::size_t numbers = std::ranges::count_if(cells, is_meant_as_number);
    if (numbers == 0) return false;
    if (cells[0].empty()) return cells.size() != usual_width_ || !counts_from_zero(cells, 1);
    if (heads_index(cells[0]) && !is_any_of(cells[0], {"point", "vertex"}) && separator_ != ' ') {
      return false;
    }
    return is_meant_as_number(cells[0]) || cells.size() == usual_width_ ||
           numbers >= usual_numbers_;
  }

  void pass_over(const TableRows& row) const {
    std::string_view rest = row.place();
    source_.warn(row.place(), "{} is read as a title, and skipped",
                 shown(trimmed(take_line(rest))));
  }

  // False if the line above the first point is only a title.
  bool take_headings(const TableRows& above, const TableRows& first, TableLayout& layout) const {
    Cells cells = above.cells();
    const auto is_filled = [](const std::string& cell) { return !cell.empty(); };
    const auto filled = std::ranges::count_if(cells, is_filled);
    if (filled == 1 && std::ranges::count_if(first.cells(), is_filled) > 2) return false;
    // R and pandas may leave out the heading of the rows' names.
    const bool has_row_name =
        !is_meant_as_number(first.cells()[0]) ||
        (separator_ == ' ' && above.place().starts_with("  ") && first.place().starts_with("0 ")) ||
        (first.place().starts_with('"') && above.place().starts_with('"'));
    if (cells.size() + 1 == layout.width && has_row_name) cells.insert(cells.begin(), "");
    if (cells.size() < layout.width && separator_ != ' ' && filled > 1) {
      source_.fail(first.place(),
                   "this row has {} cells, and its heading {}; does a number hold a '{}'?",
                   layout.width, cells.size(), separator_);
    }
    if (cells.size() < layout.width || (cells.size() > layout.width && separator_ == ' ')) {
      return false;
    }
    if (!cells[0].empty() && std::ranges::any_of(cells, is_meant_as_number)) {
      source_.warn(above.place(), "this line is read as the heading, though it has numbers");
    }
    layout.width = cells.size();
    layout.headings = std::move(cells);
    layout.heading_place = above.place();
    return true;
  }

  Source& source_;
  std::string_view text_;
  char separator_ = ' ';
  std::size_t usual_width_ = 0;
  std::size_t usual_numbers_ = 0;
};

}  // namespace

bool is_meant_as_number(std::string_view cell) {
  if (is_missing_number(cell) || typographic_minus(cell) != 0) return true;
  for (const std::string_view sign : {"\u20AC", "\u00A3", "\u00A5", "\u00B1", "\u221E"}) {
    if (cell.starts_with(sign)) return true;
  }
  const auto is_lead = [](char c) {
    return std::string_view("+-.,$('=\"<>~[{ ").find(c) != std::string_view::npos;
  };
  const bool is_sign = cell == "-" || cell == "?" || cell == ".";
  take_while(cell, is_lead);
  return is_sign || (!cell.empty() && is_digit(cell.front())) ||
         is_any_of(cell, {"inf", "infinity"});
}

bool heads_index(std::string_view heading) {
  return is_any_of(heading, {"", "#", "id", "idx", "index", "no", "no.", "nr", "nr.", "number",
                             "row", "name", "label", "point", "vertex", "unnamed: 0"}) ||
         is_any_of(heading.substr(heading.size() - std::min<std::size_t>(heading.size(), 3)),
                   {"_id", " id"});
}

// "#" also heads an index, and opens "#1" and "#N/A".
bool TableRows::is_comment(std::string_view line) const {
  if (!line.starts_with('#')) return false;
  if (line.size() == 1 || line[1] == ' ') return true;
  const Cells cells = take_cells(line, separator_).cells;
  return !cells.empty() && cells[0] != "#" && std::ranges::none_of(cells, is_meant_as_number);
}

bool TableRows::next() {
  while (!rest_.empty()) {
    source_->poll();
    place_ = rest_;
    const std::string_view line = trimmed(take_line(rest_));
    const bool is_rule = line.find_first_not_of("-=+:|,; \t") == std::string_view::npos &&
                         (line.find("---") != line.npos || line.find("===") != line.npos);
    if (is_rule || is_comment(line)) continue;
    rest_ = place_;
    TableRow row = take_cells(rest_, separator_);
    if (row.is_open) source_->fail(place_, "a quote is not closed");
    cells_ = std::move(row.cells);
    if (!cells_.empty()) return true;
  }
  cells_.clear();
  return false;
}

TableLayout find_table_layout(Source& source) { return LayoutFinder(source).find(); }

}  // namespace optface
