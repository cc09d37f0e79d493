// A name and a value on each line: Gurobi's .sol, and CSV as programs and spreadsheets save it.
//
// Lines above the first value are a title and a heading. Skipping them can lose nothing unseen,
// since every variable must be listed.
#include <algorithm>
#include <optional>
#include <utility>

#include "optface/io/read/cells.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/point_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

// With ' ' there are two: the last word, and all before it.
Cells split_cells(std::string_view line, char separator) {
  if (separator == ' ') {
    line = trimmed(line);
    if (line.empty()) return {};
    const std::size_t gap = line.find_last_of(" \t");
    if (gap == std::string_view::npos) return {std::string(line)};
    return {std::string(trimmed(line.substr(0, gap))), std::string(line.substr(gap + 1))};
  }
  return take_cells(line, separator).cells;
}

bool heads_names(std::string_view cell) {
  return is_any_of(cell, {"name", "variable", "var", "varname", "column", "reaction"});
}

// Whether a word of the heading names something else that solvers list by variable.
bool heads_other_figures(std::string_view cell) {
  while (!cell.empty()) {
    if (is_any_of(take_while(cell, is_letter),
                  {"reduced",  "reducedcost", "rc",     "dj",      "dual",   "duals",
                   "marginal", "marginals",   "shadow", "slack",   "cost",   "costs",
                   "obj",      "coefficient", "lower",  "upper",   "lb",     "ub",
                   "bound",    "min",         "max",    "minimum", "maximum"})) {
      return true;
    }
    take(cell, 1);
  }
  return false;
}

class ValueTableReader {
 public:
  explicit ValueTableReader(PointBuilder& point) : point_(point), source_(point.source()) {}

  void read() {
    choose_separator();
    for (std::string_view rest = source_.text(); !rest.empty();) {
      source_.poll();
      read_line(take_line(rest));
    }
    check_other_heading();
    settle_decimal_commas();
    for (const auto& [line, name, number] : entries_) point_.set(line, name, number);
  }

 private:
  struct Entry {
    std::string_view line;
    std::string name;
    std::string number;
  };

  // The one that brings out the most of the model's names.
  void choose_separator() {
    std::size_t most = 0;
    for (const char separator : {'\t', ';', ',', '|', ' '}) {
      std::size_t named = 0;
      for (std::string_view rest = source_.text(); !rest.empty();) {
        source_.poll();
        const Cells cells = split_cells(take_line(rest), separator);
        if (cells.size() > 1 && has_name(cells)) ++named;
      }
      if (named > most) std::tie(most, separator_) = std::pair(named, separator);
    }
    if (most > 0) return;
    const std::string_view start = trimmed(source_.text());
    source_.fail(start,
                 "no line has a variable of the model and a value; expected a solution of HiGHS, "
                 "Cbc, GLPK or Gurobi, or names and values as CSV or JSON");
  }

  // A spreadsheet keeps a name from being run as a formula by an apostrophe.
  std::string_view name_in(std::string_view cell) const {
    return cell.starts_with('\'') && !point_.knows(cell) ? cell.substr(1) : cell;
  }

  bool has_name(const Cells& cells) const {
    return std::any_of(cells.begin(), cells.end(),
                       [this](const std::string& cell) { return point_.knows(name_in(cell)); });
  }

  static bool is_number(std::string cell) {
    std::ranges::replace(cell, ',', '.');
    return parse_number(cell).has_value();
  }

  void read_line(std::string_view line) {
    Cells cells = split_cells(line, separator_);
    if (cells.empty() || (trimmed(line).starts_with('#') && !point_.knows(cells[0]))) return;
    if (entries_.empty()) {
      // pandas heads a Series that has no name with ",0".
      const bool is_text = std::ranges::none_of(cells, is_number) || cells == Cells{"", "0"};
      if (is_text && !point_.knows(cells[0])) return read_heading(line, cells);
      if (!has_name(cells) && cells.size() == 1) return;
    }
    if (cells.size() > width_) {
      source_.fail(line,
                   "expected {} cells, found {}; head a wider table with 'name' and 'value', and "
                   "quote a cell that has a '{}'",
                   width_, cells.size(), separator_);
    }
    cells.resize(width_);
    entries_.push_back({line, std::string(name_in(cells[name_])), std::move(cells[value_])});
  }

  void read_heading(std::string_view line, const Cells& cells) {
    std::vector<std::size_t> names;
    std::vector<std::size_t> values;
    for (std::size_t c = 0; c < cells.size(); ++c) {
      if (heads_names(cells[c])) {
        names.push_back(c);
      } else if (is_any_of(cells[c], {"value", "solution", "primal", "x", "flux", "fluxes"})) {
        values.push_back(c);
      }
    }
    // Between blanks, two words may as well be a title.
    const bool is_heading = separator_ != ' ' || heads_names(first_word(line));
    if (values.empty()) {
      if (is_heading && cells.size() == 2) other_heading_ = {line, cells[0], cells[1]};
      return;
    }
    has_value_heading_ = true;
    if (names.size() > 1 || values.size() > 1) {
      source_.fail(line, "several columns may hold the {}; keep one",
                   names.size() > 1 ? "names" : "values");
    }
    value_ = values[0];
    name_ = names.empty() ? std::size_t{value_ == 0} : names[0];
    width_ = std::max<std::size_t>(cells.size(), 2);
  }

  // Of two columns, the second holds the values unless its heading says that it does not.
  void check_other_heading() const {
    if (has_value_heading_ || !other_heading_) return;
    const std::string_view line = other_heading_->line;
    const std::string& heading = other_heading_->number;
    if (heads_other_figures(heading)) {
      source_.fail(line,
                   "the column {} does not hold the variables' values; if it does, head it 'value'",
                   shown(heading));
    }
    source_.note(line, "the column {} is read as the variables' values", shown(heading));
  }

  void settle_decimal_commas() {
    DecimalMarks marks;
    for (const Entry& entry : entries_) marks.see(entry.line, entry.number);
    marks.check(source_, separator_);
    for (Entry& entry : entries_) use_decimal_point(entry.number);
  }

  PointBuilder& point_;
  Source& source_;
  char separator_ = ' ';
  std::size_t name_ = 0;  // these two are cells of a line
  std::size_t value_ = 1;
  std::size_t width_ = 2;
  bool has_value_heading_ = false;
  std::optional<Entry> other_heading_;  // the last line of two cells that names no values
  std::vector<Entry> entries_;
};

}  // namespace

void read_value_table(PointBuilder& point) { ValueTableReader(point).read(); }

}  // namespace optface
