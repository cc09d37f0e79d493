#include "optface/io/read/read.hpp"

#include <functional>
#include <new>
#include <utility>

#include "optface/io/read/detect.hpp"
#include "optface/io/read/formats.hpp"
#include "optface/io/read/load.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

// Only names show a wrong guess at the code page. Returns whether it found one to point out.
template <class Items, class NameOf>
bool note_code_page(const Items& items, NameOf name_of, Source& source) {
  const auto is_foreign = [](const std::string& name) {
    return std::ranges::any_of(name, is_continuation_byte);
  };
  const auto item = std::ranges::find_if(items, is_foreign, name_of);
  if (item == items.end()) return false;
  const std::string& name = std::invoke(name_of, *item);
  const std::size_t place = std::min(source.text().find(name), source.text().size());
  source.note(source.text().substr(place),
              "check names such as {}: bytes that are not UTF-8 are read as Windows-1252",
              shown(name));
  return true;
}

LinearProgram parse_as_program(InputFormat format, Source& source) {
  const auto refuse = [&source](const char* kind) {
    return FileError(source.file(),
                     fmt::format("this is {}, for `optface enumerate`; `optface solve` takes MPS, "
                                 "CPLEX LP, SBML, COBRA's JSON, or an .ine file with an objective",
                                 kind));
  };
  switch (format) {
    case InputFormat::mps: return parse_mps(source);
    case InputFormat::cplex_lp: return parse_cplex_lp(source);
    case InputFormat::sbml: return parse_sbml(source);
    case InputFormat::cobra_json: return parse_cobra_json(source);
    case InputFormat::ine: return parse_ine_program(source);
    case InputFormat::normaliz: throw refuse("a polyhedron in Normaliz's format");
    case InputFormat::porta: throw refuse("a polyhedron in PORTA's format");
    case InputFormat::point_table: break;
  }
  throw refuse("no model, but may be a table of points");
}

LinearProgram parse_any_program(Source& source) {
  LinearProgram program = parse_as_program(detect_format(source), source);
  if (source.guessed_code_page() &&
      !note_code_page(program.columns, &LinearProgram::Column::name, source)) {
    note_code_page(program.rows, &LinearProgram::Constraint::name, source);
  }
  return program;
}

Description parse_as_polyhedron(InputFormat format, Source& source) {
  Description (*parse)(Source&) = nullptr;
  switch (format) {
    case InputFormat::ine: parse = parse_ine; break;
    case InputFormat::normaliz: parse = parse_normaliz; break;
    case InputFormat::porta: parse = parse_porta; break;
    case InputFormat::point_table: parse = parse_point_table; break;
    default: return feasible_set(parse_as_program(format, source), source);
  }
  if (source.options().infinity) {
    source.warn(source.text(), "--infinity is ignored, since this file has rows and no bounds");
  }
  return parse(source);
}

Description parse_any_polyhedron(Source& source) {
  Description polyhedron = parse_as_polyhedron(detect_format(source), source);
  if (source.guessed_code_page()) {
    note_code_page(polyhedron.coordinate_names, std::identity(), source);
  }
  return polyhedron;
}

Description parse_only_ine(Source& source) {
  if (detect_format(source) == InputFormat::ine) return parse_ine(source);
  throw FileError(source.file(), "this is not an .ine or .ext file");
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

Description parse_ine_file(std::string_view text, const std::string& file,
                           const ReadOptions& options) {
  return read_model(parse_only_ine, text, file, options);
}

}  // namespace optface
