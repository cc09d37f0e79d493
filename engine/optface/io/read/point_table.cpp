// A table with a point in each row, as spreadsheets, data frames and qhull's rbox write it. Each
// column is a coordinate, an index or a label throughout; whatever is left out is named.
// A column of kinds, as optface writes it, also allows rays, lines, facets and equations.
#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/limits.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/polyhedron_builder.hpp"
#include "optface/io/read/table_layout.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

bool is_constraint_kind(std::string_view cell) {
  return is_any_of(cell, {"facet", "inequality", "equation"});
}
bool is_direction_kind(std::string_view cell) { return is_any_of(cell, {"ray", "line"}); }

class PointTableReader {
 public:
  explicit PointTableReader(Source& source) : source_(source), layout_(find_table_layout(source)) {}

  Description read() {
    source_.check_limit(source_.text(), layout_.width, kMostCells - 1, "cells in a row");
    columns_.resize(layout_.width);
    survey();
    for (std::size_t c = 0; c < columns_.size(); ++c) {
      if (row_count_ == 0 || holds_coordinate(c)) coordinates_.push_back(c);
    }
    if (coordinates_.empty()) source_.fail(source_.text(), "the table has no column of numbers");
    for (const std::size_t c : coordinates_) check_coordinate(c);
    settle_decimal_marks();
    Description polyhedron = read_rows();
    name_coordinates(polyhedron);
    return polyhedron;
  }

 private:
  // The first cell of some sort in a column.
  struct Example {
    std::string_view place;
    std::string cell;
  };
  struct Column {
    std::optional<Example> number;
    std::optional<Example> label;
    std::optional<Example> gap;
    bool counts_from[2] = {true, true};  // 0, 1, 2, ... or 1, 2, 3, ...
    bool has_kinds = false;
  };

  std::string_view heading(std::size_t c) const {
    return layout_.headings.empty() ? std::string_view() : layout_.headings[c];
  }
  std::string title(std::size_t c) const {
    return "column " + (heading(c).empty() ? std::to_string(c + 1) : shown(heading(c)));
  }

  void survey() {
    for (TableRows rows = layout_.rows; rows.next(); ++row_count_) {
      const Cells& cells = rows.cells();
      source_.check_limit(rows.place(), row_count_ + 1, limits::kRows, "rows");
      source_.check_limit(rows.place(), (row_count_ + 1) * layout_.width, 2 * limits::kCoefficients,
                          "cells");
      if (cells.size() > layout_.width ||
          (cells.size() < layout_.width && rows.separator() == ' ')) {
        source_.fail(rows.place(), "expected {} cells in this row, found {}", layout_.width,
                     cells.size());
      }
      for (std::size_t c = 0; c < columns_.size(); ++c) {
        see(columns_[c], rows.place(), c < cells.size() ? cells[c] : std::string_view());
      }
    }
    if (layout_.count && row_count_ != *layout_.count) {
      source_.fail(layout_.heading_place, "the header declares {} points, but the file holds {}{}",
                   *layout_.count, row_count_,
                   row_count_ < *layout_.count ? "; is it truncated?" : "");
    }
  }

  void see(Column& column, std::string_view place, std::string_view cell) const {
    const bool is_number = is_meant_as_number(cell);
    std::optional<Example>& example = cell.empty() ? column.gap
                                      : is_number  ? column.number
                                                   : column.label;
    if (!example) example = {place, std::string(cell)};
    for (const std::size_t first : {0, 1}) {
      bool& counts = column.counts_from[first];
      counts = counts && parse_number(cell) == mpq_class(first + row_count_);
    }
    if (is_number) return;
    column.has_kinds |= is_direction_kind(cell) || is_constraint_kind(cell);
    if (is_any_of(cell, {"total", "total:", "totals", "grand total", "sum", "mean", "average"})) {
      source_.fail(place, "the row {} looks like a summary and not a point; remove or rename it",
                   shown(cell));
    }
  }

  bool holds_coordinate(std::size_t c) {
    const Column& column = columns_[c];
    const std::string_view top = layout_.heading_place;
    if (layout_.count) return true;
    if (!column.number && !column.label) {
      if (has_filled_column_ || !heading(c).empty()) {
        source_.warn(column.gap->place, "{} is empty, and is left out", title(c));
      }
      return false;
    }
    const bool is_first = !std::exchange(has_filled_column_, true);
    const bool is_kind_heading = is_first && is_any_of(heading(c), {"kind", "kind_"});
    if (!kinds_ && !column.number && (column.has_kinds || is_kind_heading)) {
      kinds_ = c;
      return false;
    }
    if (!layout_.headings.empty() && heads_index(heading(c)) && (is_first || !heading(c).empty())) {
      if (is_first) {
        source_.note(top, "{} is read as an index, not as a coordinate", title(c));
      } else {
        source_.warn(top, "{} is read as an index; rename it if it is a coordinate", title(c));
      }
      return false;
    }
    if (!column.number) {
      source_.note(column.label->place, "{} holds labels such as {}, and is no coordinate",
                   title(c), shown(column.label->cell));
      return false;
    }
    const bool is_axis = is_any_of(heading(c), {"x", "x0", "x1", "x_0", "x_1"});
    const bool may_be_index = (is_first || layout_.headings.empty()) && !is_axis;
    if ((column.counts_from[0] || column.counts_from[1]) && may_be_index && row_count_ > 2 &&
        columns_.size() > 1) {
      source_.warn(column.number->place,
                   "{} counts the rows, and is read as a coordinate; if it is an index, head it "
                   "'id'",
                   title(c));
    }
    return true;
  }

  void check_coordinate(std::size_t c) const {
    const Column& column = columns_[c];
    if (column.label) {
      source_.fail(column.label->place, "expected a number in {}, found {}", title(c),
                   shown(column.label->cell));
    }
    if (column.gap) source_.fail(column.gap->place, "this row has no number in {}", title(c));
  }

  void settle_decimal_marks() {
    const char separator = layout_.rows.separator();
    if (separator != ';' && source_.text().find(',') == std::string_view::npos) return;
    DecimalMarks marks;
    for (TableRows rows = layout_.rows; rows.next();) {
      for (const std::size_t c : coordinates_) marks.see(rows.place(), rows.cells()[c]);
    }
    marks.check(source_, separator);
    marks.report(source_, separator);
  }

  std::string_view kind_of(const TableRows& rows) const {
    if (!kinds_) return "point";
    return *kinds_ < rows.cells().size() ? rows.cells()[*kinds_] : std::string_view();
  }

  Description read_rows() {
    TableRows rows = layout_.rows;
    const bool has_constraints = rows.next() && is_constraint_kind(kind_of(rows));
    const std::size_t first = has_constraints ? 0 : 1;
    PolyhedronBuilder builder(
        source_, has_constraints ? Representation::inequalities : Representation::generators,
        coordinates_.size() + first - 1, source_.text());
    std::vector<mpq_class> row(coordinates_.size() + first);
    std::string number;
    for (rows = layout_.rows; rows.next();) {
      const std::string_view kind = kind_of(rows);
      const bool is_point = is_any_of(kind, {"point", "vertex"});
      if (has_constraints ? !is_constraint_kind(kind) : !is_point && !is_direction_kind(kind)) {
        source_.fail(rows.place(), "expected {} in {}, found {}",
                     has_constraints ? "facet or equation" : "vertex, ray or line", title(*kinds_),
                     shown(kind));
      }
      row[0] = is_point ? 1 : 0;
      for (std::size_t k = 0; k < coordinates_.size(); ++k) {
        number = rows.cells()[coordinates_[k]];
        use_decimal_point(number);
        source_.read_number(number, row[first + k], rows.place());
      }
      builder.add(row, is_any_of(kind, {"line", "equation"}), rows.place());
    }
    return std::move(builder).finish();
  }

  // A spreadsheet keeps a name from being run as a formula by an apostrophe.
  void name_coordinates(Description& polyhedron) {
    if (layout_.headings.empty()) return;
    std::set<std::string_view> seen;
    for (std::size_t k = coordinates_.size() - polyhedron.dimension; k < coordinates_.size(); ++k) {
      std::string_view name = heading(coordinates_[k]);
      if (name.starts_with('\'')) take(name, 1);
      if (name.empty() || !is_printable(name) || !seen.insert(name).second) {
        polyhedron.coordinate_names.clear();
        return source_.warn(layout_.heading_place,
                            "the headings are not used as names, since that of column {} is "
                            "empty or repeated",
                            coordinates_[k] + 1);
      }
      polyhedron.coordinate_names.emplace_back(name);
    }
  }

  Source& source_;
  const TableLayout layout_;
  std::vector<Column> columns_;
  std::size_t row_count_ = 0;
  bool has_filled_column_ = false;
  std::optional<std::size_t> kinds_;      // the column that says what each row is
  std::vector<std::size_t> coordinates_;  // the columns of numbers
};

}  // namespace

Description parse_point_table(Source& source) { return PointTableReader(source).read(); }

}  // namespace optface
