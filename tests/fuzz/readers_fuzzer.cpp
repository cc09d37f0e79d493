// Any bytes give either a FileError or a model or basis that keeps the promises of its header, and
// the same model when the text is saved as Windows saves it.
//
// If OPTFACE_FUZZ_FORMAT names a reader, that one gets every input, whatever format it seems to be.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <set>

#include "optface/io/read/basis_file.hpp"
#include "optface/io/read/formats.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/read.hpp"
#include "support/scratch.hpp"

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

void check(const Description& polyhedron) {
  const std::vector<std::string>& names = polyhedron.coordinate_names;
  require(names.empty() || std::set(names.begin(), names.end()).size() == polyhedron.dimension,
          "a name of its own for each coordinate, or none");
  require(std::all_of(names.begin(), names.end(), is_printable), "names are printable UTF-8");
  for (const std::size_t j : polyhedron.projection.value_or(std::vector<std::size_t>())) {
    require(j < polyhedron.dimension, "a projection keeps coordinates that exist");
  }
  for (const Description::Entry& row : polyhedron.rows) {
    require(row.numbers.size() == polyhedron.dimension + 1, "full rows");
    std::for_each(row.numbers.begin(), row.numbers.end(), check_number);
    if (polyhedron.representation == Representation::generators) {
      require(row.linear ? row.numbers[0] == 0 : row.numbers[0] >= 0, "points, rays and lines");
    }
  }
}

void check(const Basis& basis) { require(basis.size() == 5, "a place for each variable"); }

ReadOptions options_for(std::string_view text) {
  ReadOptions options{.relax = true, .notes = [](const std::string&) {}};
  if (text.size() % 2 == 1) options.infinity = 1000;
  if (text.size() % 3 == 1) options.purpose = Purpose::project;
  return options;
}

// A few words can stand for millions of numbers. A reading that polls may be given up; one that
// does not is a timeout.
struct GivenUp {};

Poll impatient_poll() {
  using namespace std::chrono;
  return [end = steady_clock::now() + 100ms](std::size_t bytes) {
    if (bytes > 1 << 24 || steady_clock::now() > end) throw GivenUp();
  };
}

template <class Parse>
auto try_reading(Parse parse, std::string_view text) {
  ReadOptions options = options_for(text);
  options.poll = impatient_poll();
  std::optional<decltype(parse(text, "", options))> model;
  try {
    check(model.emplace(parse(text, "input", options)));
  } catch (const FileError& error) {
    require(std::string_view(error.what()).starts_with("input:"), "errors name the file");
  } catch (const GivenUp&) {
    model.reset();
  }
  return model;
}

Basis parse_small_basis(std::string_view text, const std::string& file, const ReadOptions&) {
  static const LinearProgram program =
      parse_program("min\n x + y + z\nst\n r: x + y >= 1\n s: y + z <= 2\nend", "");
  return parse_basis(text, file, program);
}

// Empty if the data is damaged or too large to fuzz quickly.
std::string unpacked(std::string_view bytes) {
  static const testing::ScratchFolder scratch;
  try {
    std::string text = load_bytes(scratch.write("input", bytes));
    return text.size() < 1 << 16 ? text : "";
  } catch (const FileError&) {
    return "";
  }
}

// UTF-16 with a mark and CR LF, from ASCII.
std::string as_windows_saves(std::string_view text) {
  std::string result = "\xFF\xFE";
  for (const char c : text) {
    if (c == '\n') result += {'\r', 0};
    result += {c, 0};
  }
  return result;
}

bool is_unix_text(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'; });
}

void try_every_reader(std::string_view text) {
  try_reading(parse_small_basis, text);
  try_reading(parse_polyhedron, text);
  const std::optional<LinearProgram> program = try_reading(parse_program, text);
  if (!program || !is_unix_text(text)) return;
  const LinearProgram again = parse_program(as_windows_saves(text), "", options_for(text));
  require(again.columns == program->columns && again.rows == program->rows,
          "the encoding and the line ends change nothing");
}

template <class Model>
void try_one_reader(Model (*parse)(Source&), std::string_view bytes) {
  const auto read = [parse](std::string_view text, const std::string& file,
                            const ReadOptions& options) {
    const DecodedText decoded = decode_text(std::string(text), file);
    Source source(decoded, file, options);
    return parse(source);
  };
  try_reading(read, bytes);
  try_reading(parse_polyhedron, bytes);
}

void try_format(std::string_view format, std::string_view bytes) {
  if (format == "cobra_json") return try_one_reader(parse_cobra_json, bytes);
  if (format == "normaliz") return try_one_reader(parse_normaliz, bytes);
  if (format == "porta") return try_one_reader(parse_porta, bytes);
  require(format == "point_table", "OPTFACE_FUZZ_FORMAT names a reader");
  try_one_reader(parse_point_table, bytes);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  if (const char* format = std::getenv("OPTFACE_FUZZ_FORMAT"); format && *format) {
    try_format(format, bytes);
    return 0;
  }
  try_every_reader(bytes);
  if (bytes.starts_with("\x1F\x8B")) try_every_reader(unpacked(bytes));
  return 0;
}
