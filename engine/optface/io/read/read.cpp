#include "optface/io/read/read.hpp"

#include <new>
#include <type_traits>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

enum class FileFormat { mps, cplex_lp, sbml, ine };

// The format that a file's first statement suggests. The title of an .ine file can be anything.
std::optional<FileFormat> suggested_format(std::string_view word) {
  if (word.starts_with('<')) return FileFormat::sbml;
  word = take_while(word, is_letter);
  if (is_any_of(word, {"name", "objsense", "objname"})) return FileFormat::mps;
  if (means_maximize(word) || means_minimize(word) || is_any_of(word, {"subject", "problem"})) {
    return FileFormat::cplex_lp;
  }
  return std::nullopt;
}

FileFormat detect_format(const Source& source) {
  if (trimmed(source.text()).starts_with("<?xml")) return FileFormat::sbml;
  std::string_view first;
  std::optional<FileFormat> suggested;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view word = take_word(rest);
    const std::string_view line = take_line(rest);
    if (word.empty() || word.front() == '*' || word.front() == '\\') continue;
    if (first.empty()) {
      first = word;
      suggested = suggested_format(word);
    }
    const std::string_view second = first_word(line);
    if (is_keyword(word, "rows") && second.empty() &&
        suggested.value_or(FileFormat::mps) == FileFormat::mps) {
      return FileFormat::mps;
    }
    if (is_any_of(word, {"h-representation", "v-representation"})) return FileFormat::ine;
    if (is_keyword(word, "begin")) {  // an LP may have a variable of this name
      const std::string_view size = second.empty() ? first_word(rest) : second;
      if (!suggested || is_count(size) || size.starts_with('*')) return FileFormat::ine;
    }
  }
  if (suggested) return *suggested;
  if (first.empty()) throw FileError(source.file(), "the file is empty, or holds only comments");
  source.fail(first,
              "unknown format, starting with {}; optface reads MPS, CPLEX LP, SBML, and "
              ".ine or .ext files with a 'begin' line",
              shown(first));
}

LinearProgram parse_any_program(Source& source) {
  switch (detect_format(source)) {
    case FileFormat::mps: return parse_mps(source);
    case FileFormat::cplex_lp: return parse_cplex_lp(source);
    case FileFormat::sbml: return parse_sbml(source);
    case FileFormat::ine: break;
  }
  return parse_ine_program(source);
}

// Only names show a wrong guess at the code page.
void note_code_page(const LinearProgram& program, Source& source) {
  const auto check = [&source](const std::string& name) {
    if (std::none_of(name.begin(), name.end(), is_continuation_byte)) return false;
    const std::size_t place = std::min(source.text().find(name), source.text().size());
    source.note(source.text().substr(place),
                "check names such as {}: bytes that are not UTF-8 are read as Windows-1252",
                shown(name));
    return true;
  };
  for (const LinearProgram::Column& column : program.columns) {
    if (check(column.name)) return;
  }
  for (const LinearProgram::Constraint& row : program.rows) {
    if (check(row.name)) return;
  }
}

Description parse_any_polyhedron(Source& source) {
  if (detect_format(source) != FileFormat::ine) {
    throw FileError(source.file(),
                    "this is a linear program, for `optface solve`; `optface enumerate` "
                    "takes an .ine or .ext file");
  }
  return parse_ine(source);
}

template <class Model, class Load>
Model read_model(Model (*parse)(Source&), Load load, const std::string& file,
                 const ReadOptions& options) {
  try {
    const DecodedText decoded = decode_text(load(), file);
    Source source(decoded, file, options);
    Model model = parse(source);
    if constexpr (std::is_same_v<Model, LinearProgram>) {
      if (decoded.guessed_code_page) note_code_page(model, source);
    }
    source.deliver();
    return model;
  } catch (const std::bad_alloc&) {
    throw FileError(file, "the model does not fit in memory");
  }
}

}  // namespace

LinearProgram read_program(const std::string& path, const ReadOptions& options) {
  const auto load = [&path] { return load_bytes(path); };
  return read_model(parse_any_program, load, input_name(path), options);
}

Description read_polyhedron(const std::string& path, const ReadOptions& options) {
  const auto load = [&path] { return load_bytes(path); };
  return read_model(parse_any_polyhedron, load, input_name(path), options);
}

LinearProgram parse_program(std::string_view text, const std::string& file,
                            const ReadOptions& options) {
  const auto load = [text] { return std::string(text); };
  return read_model(parse_any_program, load, file, options);
}

Description parse_polyhedron(std::string_view text, const std::string& file,
                             const ReadOptions& options) {
  const auto load = [text] { return std::string(text); };
  return read_model(parse_any_polyhedron, load, file, options);
}

}  // namespace optface
