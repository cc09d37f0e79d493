// Any bytes give either a FileError or a model that keeps the promises of its header, and the same
// model when every line ends as on Windows.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <set>

#include "optface/io/read/load.hpp"
#include "optface/io/read/read.hpp"

namespace {

using namespace optface;

void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

void check_number(const mpq_class& number) {
  require(number.get_den() > 0 && gcd(number.get_num(), number.get_den()) == 1, "lowest terms");
}

template <class Items>
void check_names(const Items& items) {
  std::set<std::string> names;
  for (const auto& item : items) {
    require(!item.name.empty() && names.insert(item.name).second, "distinct names");
    require(is_printable(item.name), "names are printable UTF-8");
  }
}

void check(const LinearProgram& program) {
  check_names(program.rows);
  check_names(program.columns);
  for (const LinearProgram::Column& column : program.columns) {
    check_number(column.cost);
    std::size_t next = 0;
    for (const LinearProgram::Entry& entry : column.entries) {
      require(entry.row >= next && entry.row < program.rows.size(), "entries by increasing row");
      require(entry.value != 0, "nonzero entries");
      check_number(entry.value);
      next = entry.row + 1;
    }
  }
}

void check(const Polyhedron& polyhedron) {
  for (const Polyhedron::Entry& row : polyhedron.rows) {
    require(row.numbers.size() == polyhedron.dimension + 1, "full rows");
    std::for_each(row.numbers.begin(), row.numbers.end(), check_number);
    if (polyhedron.representation == Representation::generators) {
      require(row.linear ? row.numbers[0] == 0 : row.numbers[0] >= 0, "points, rays and lines");
    }
  }
}

template <class Parse>
auto try_reading(Parse parse, std::string_view text) {
  const ReadOptions options{.relax = true, .notes = [](const std::string&) {}};
  std::optional<decltype(parse(text, "", options))> model;
  try {
    check(model.emplace(parse(text, "input", options)));
  } catch (const FileError& error) {
    require(std::string_view(error.what()).starts_with("input:"), "errors name the file");
  }
  return model;
}

std::string with_windows_line_ends(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (c == '\n') result += '\r';
    result += c;
  }
  return result;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  try_reading(parse_polyhedron, text);
  const std::optional<LinearProgram> program = try_reading(parse_program, text);
  if (program && text.find_first_of(std::string_view("\0\r\x1A", 3)) == std::string_view::npos) {
    const auto again = try_reading(parse_program, with_windows_line_ends(text));
    require(again && again->columns == program->columns && again->rows == program->rows,
            "line ends change nothing");
  }
  return 0;
}
