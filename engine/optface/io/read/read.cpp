#include "optface/io/read/read.hpp"

#include <new>
#include <utility>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

// A format is known by its parser.
using Parser = LinearProgram (*)(Source&);

// The format that a file's first statement suggests, or null. The title of an .ine file can be
// anything.
Parser suggested_format(std::string_view word) {
  if (word.starts_with('<')) return parse_sbml;
  word = take_while(word, is_letter);
  if (is_any_of(word, {"name", "objsense", "objname"})) return parse_mps;
  if (sense_named(word) || is_any_of(word, {"subject", "problem"})) return parse_cplex_lp;
  return nullptr;
}

Parser detect_format(const Source& source) {
  if (trimmed(source.text()).starts_with("<?xml")) return parse_sbml;
  std::string_view first;
  Parser suggested = nullptr;
  for (std::string_view rest = source.text(); !rest.empty();) {
    source.poll();
    const std::string_view word = take_word(rest);
    const std::string_view line = take_line(rest);
    if (word.empty() || word.front() == '*' || word.front() == '\\') continue;
    if (first.empty()) {
      first = word;
      suggested = suggested_format(word);
    }
    const std::string_view second = first_word(line);
    if (is_keyword(word, "rows") && second.empty() && (!suggested || suggested == parse_mps)) {
      return parse_mps;
    }
    if (is_any_of(word, {"h-representation", "v-representation"})) return parse_ine_program;
    if (is_keyword(word, "begin")) {  // an LP may have a variable of this name
      const std::string_view size = second.empty() ? first_word(rest) : second;
      if (!suggested || is_count(size) || size.starts_with('*')) return parse_ine_program;
    }
  }
  if (suggested) return suggested;
  if (first.empty()) throw FileError(source.file(), "the file is empty, or holds only comments");
  source.fail(first,
              "unknown format, starting with {}; optface reads MPS, CPLEX LP, SBML, and "
              ".ine or .ext files with a 'begin' line",
              shown(first));
}

// Only names show a wrong guess at the code page. Returns whether it found one to point out.
template <class Named>
bool note_code_page(const std::vector<Named>& items, Source& source) {
  const auto item = std::ranges::find_if(items, [](const Named& each) {
    return std::ranges::any_of(each.name, is_continuation_byte);
  });
  if (item == items.end()) return false;
  const std::size_t place = std::min(source.text().find(item->name), source.text().size());
  source.note(source.text().substr(place),
              "check names such as {}: bytes that are not UTF-8 are read as Windows-1252",
              shown(item->name));
  return true;
}

LinearProgram parse_any_program(Source& source) {
  LinearProgram program = detect_format(source)(source);
  if (source.guessed_code_page() && !note_code_page(program.columns, source)) {
    note_code_page(program.rows, source);
  }
  return program;
}

Description parse_any_polyhedron(Source& source) {
  if (detect_format(source) != parse_ine_program) {
    throw FileError(source.file(),
                    "this is a linear program, for `optface solve`; `optface enumerate` "
                    "takes an .ine or .ext file");
  }
  return parse_ine(source);
}

// `bytes` is a string to take over, or a view to copy.
template <class Model, class Bytes>
Model read_model(Model (*parse)(Source&), Bytes bytes, const std::string& file,
                 const ReadOptions& options) try {
  const DecodedText decoded = decode_text(std::string(std::move(bytes)), file, options.poll);
  Source source(decoded, file, options);
  Model model = parse(source);
  source.deliver();
  return model;
} catch (const std::bad_alloc&) {
  if (options.poll) throw;
  throw FileError(file, "the model does not fit in memory");
}

}  // namespace

LinearProgram read_program(const std::string& path, const ReadOptions& options) {
  return read_model(parse_any_program, load_bytes(path, options.poll), input_name(path), options);
}

Description read_polyhedron(const std::string& path, const ReadOptions& options) {
  return read_model(parse_any_polyhedron, load_bytes(path, options.poll), input_name(path),
                    options);
}

LinearProgram parse_program(std::string_view text, const std::string& file,
                            const ReadOptions& options) {
  return read_model(parse_any_program, text, file, options);
}

Description parse_polyhedron(std::string_view text, const std::string& file,
                             const ReadOptions& options) {
  return read_model(parse_any_polyhedron, text, file, options);
}

}  // namespace optface
