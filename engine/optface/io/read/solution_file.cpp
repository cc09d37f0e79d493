#include "optface/io/read/solution_file.hpp"

#include <utility>

#include "optface/io/read/load.hpp"
#include "optface/io/read/point_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

// The next line that is not blank, trimmed. Empty at the end.
std::string_view take_filled_line(std::string_view& text) {
  take_while(text, is_space);
  return trimmed(take_line(text));
}

std::string_view take_last_word(std::string_view& line) {
  const std::string_view word = line.substr(line.find_last_of(" \t") + 1);
  line = trimmed(line.substr(0, line.size() - word.size()));
  return word;
}

// What follows the first `marker`, which the file must have.
std::string_view text_after(const Source& source, std::string_view marker) {
  const std::size_t place = source.text().find(marker);
  if (place == std::string_view::npos) {
    source.fail(source.end(), "no {} line; is the file truncated?", shown(marker));
  }
  return source.text().substr(place + marker.size());
}

// "# Columns n", and then n lines "name value". For -n they are "name value index", and nonzero.
void read_highs_solution(PointBuilder& point) {
  const Source& source = point.source();
  std::string_view rest = text_after(source, "# Primal solution values");
  if (first_word(rest) == "None") source.fail(first_word(rest), "HiGHS found no solution");
  rest = text_after(source, "# Columns");
  std::string_view count = take_filled_line(rest);
  const bool is_sparse = count.starts_with('-');
  if (is_sparse) take(count, 1);
  if (is_sparse || count == "0") point.take_missing_as_zero();
  std::size_t listed = 0;
  for (std::string_view line; !(line = take_filled_line(rest)).empty(); ++listed) {
    if (line.starts_with("# ")) break;
    if (is_sparse) take_last_word(line);
    const std::string_view number = take_last_word(line);
    if (line.empty()) source.fail(number, "expected a name and a value, found {}", shown(number));
    point.set(line, line, number);
  }
  if (count != std::to_string(listed)) {
    source.fail(count, "{} columns are announced, and {} are listed", shown(count), listed);
  }
}

// A status line, and then lines "index name value price", with "**" before one that is infeasible.
// On request the rows come first, with indices of their own.
void read_cbc_solution(PointBuilder& point) {
  const Source& source = point.source();
  struct Line {
    std::string_view index, name, number;
  };
  std::vector<Line> lines;
  std::string_view rest = source.text();
  take_filled_line(rest);
  for (std::string_view line; !(line = take_filled_line(rest)).empty();) {
    source.poll();
    if (line.starts_with("**")) take(line, 2);
    const std::string_view index = take_word(line);
    take_last_word(line);
    const std::string_view number = take_last_word(line);
    if (!is_count(index) || line.empty()) {
      source.fail(index, "expected Cbc's index, name, value and reduced cost");
    }
    lines.push_back({index, line, number});
  }
  const std::size_t rows = point.program().rows.size();
  const bool has_rows = lines.size() > rows && lines[rows].index == "0";
  for (std::size_t k = has_rows ? rows : 0; k < lines.size(); ++k) {
    point.set(lines[k].name, lines[k].name, lines[k].number);
  }
  point.take_missing_as_zero();
}

// From glpsol -w: "s bas rows columns status ...", and "j number [status] value ..." by column.
void read_glpk_plain(PointBuilder& point) {
  Source& source = point.source();
  const std::vector<LinearProgram::Column>& columns = point.program().columns;
  bool has_status = false;
  std::size_t j = 0;
  for (std::string_view rest = source.text(), line; !(line = take_filled_line(rest)).empty();) {
    source.poll();
    const std::string_view kind = take_word(line);
    if (kind == "e") return;
    if (kind == "s") {
      has_status = take_word(line) == "bas";
      take_word(line);
      if (const std::string_view count = take_word(line); count != std::to_string(columns.size())) {
        source.fail(kind, "the solution has {} columns, and the model {}", count, columns.size());
      }
      if (first_word(line) == "u") source.fail(kind, "GLPK found no solution");
      source.note(kind, "this form has no names, so the values are taken in the model's order");
    } else if (kind == "j") {
      if (j == columns.size() || take_word(line) != std::to_string(j + 1)) {
        source.fail(kind, "expected each column once, in order");
      }
      if (has_status) take_word(line);
      point.set(kind, columns[j++].name, first_word(line));
    } else if (kind != "c" && kind != "i") {
      source.fail(kind, "expected a line c, s, i, j or e of GLPK, found {}", shown(kind));
    }
  }
  source.fail_as_truncated("'e o f'");
}

// From glpsol -o: a table of "number name [status] value ...", in which a long name ends its line.
void read_glpk_printed(PointBuilder& point) {
  Source& source = point.source();
  if (const auto status = first_word(text_after(source, "Status:")); status == "UNDEFINED") {
    source.fail(status, "GLPK found no solution");
  }
  text_after(source, "End of output");
  std::string_view rest = text_after(source, "No. Column name");
  source.note(rest, "this form has only 6 digits of each value; glpsol -w writes 15");
  take_line(rest);
  take_filled_line(rest);
  while (is_count(first_word(rest))) {
    take_word(rest);
    const std::string_view name = take_word(rest);
    if (is_any_of(first_word(rest), {"b", "nl", "nu", "nf", "ns", "*"})) take_word(rest);
    point.set(name, name, first_word(take_filled_line(rest)));
  }
}

bool is_glpk_plain(std::string_view text) {
  std::string_view line = take_filled_line(text);
  while (first_word(line) == "c") line = take_filled_line(text);
  return take_word(line) == "s" && is_any_of(take_word(line), {"bas", "ipt", "mip"});
}

void read_any_solution(PointBuilder& point) {
  const Source& source = point.source();
  std::string_view rest = source.text();
  const std::string_view first = take_filled_line(rest);
  const std::string_view second = take_filled_line(rest);
  if (first.empty()) source.fail(first, "the file is empty");
  if (first == "Model status" || first == "# Primal solution values") {
    return read_highs_solution(point);
  }
  if (first == "Columns" && first_word(second) == "Index") {
    source.fail(first, "this is HiGHS's pretty style; write the solution in its default style, 0");
  }
  if (first.find(" - objective value") != std::string_view::npos && !first.starts_with('#')) {
    return read_cbc_solution(point);
  }
  if (is_glpk_plain(source.text())) return read_glpk_plain(point);
  if (first.starts_with("Problem:") && second.starts_with("Rows:")) return read_glpk_printed(point);
  const bool opens = first.starts_with('{') || first.starts_with('[');
  const std::string_view last = trimmed(source.text());
  const bool is_json = opens && (last.ends_with('}') || last.ends_with(']') ||
                                 last.find("\":") != std::string_view::npos);
  is_json ? read_value_json(point) : read_value_table(point);
}

}  // namespace

std::vector<mpq_class> read_solution(const std::string& path, const LinearProgram& program,
                                     const ReadOptions& options) {
  return parse_solution(load_bytes(path, options.poll), input_name(path), program, options);
}

std::vector<mpq_class> parse_solution(std::string_view text, const std::string& file,
                                      const LinearProgram& program, const ReadOptions& options) {
  const DecodedText decoded = decode_text(std::string(text), file, options.poll);
  Source source(decoded, file, options);
  PointBuilder point(source, program);
  read_any_solution(point);
  std::vector<mpq_class> values = std::move(point).finish();
  source.deliver();
  return values;
}

}  // namespace optface
