#include "optface/io/read/foreign_formats.hpp"

#include "optface/io/read/words.hpp"

namespace optface {
namespace {

constexpr const char* kAmplAdvice =
    "this is AMPL's .nl format, which optface does not read; write MPS or LP instead, with "
    "`write mmodel;` in AMPL or model.write(\"model.lp\") in Pyomo";

// "g3 1 1 0" opens the text form and "b3 1 1 0" the binary one. Counts with comments follow.
bool is_ampl_nl(std::string_view text) {
  const std::string_view word = first_word(take_line(text));
  const std::string_view counts = take_line(text);
  return (word.starts_with('g') || word.starts_with('b')) && is_count(word.substr(1)) &&
         counts.starts_with(' ') && is_count(first_word(counts)) &&
         (counts.find("# vars") != std::string_view::npos || text.find("\nO0 ") != text.npos);
}

bool is_yaml(std::string_view line) {
  if (line.starts_with("- ")) take(line, 2);
  return line.starts_with("%YAML") || is_any_of(line, {"!!omap", "metabolites:", "reactions:"});
}

// Matrices that each have their size above them, and their type below.
bool is_normaliz_2(std::string_view text) {
  text = trimmed(text);
  const std::string_view last = text.substr(text.find_last_of(" \t\n") + 1);
  const std::string_view rows = take_word(text);
  return is_count(rows) && is_count(take_word(text)) &&
         is_any_of(last, {"cone", "integral_closure", "normalization", "polytope", "polyhedron",
                          "inequalities", "hyperplanes", "equations", "signs", "grading"});
}

}  // namespace

const char* foreign_binary_format(std::string_view bytes) {
  if (bytes.starts_with("MATLAB ") && bytes.substr(0, 32).find("MAT-file") != bytes.npos) {
    return "this is a MATLAB .mat file, which optface does not read; convert a COBRA model with "
           "cobra.io.load_matlab_model and cobra.io.write_sbml_model, or write a matrix as CSV";
  }
  if (bytes.starts_with("\x80") && bytes.size() > 2 && bytes[1] >= 2 && bytes[1] <= 5) {
    return "this is a Python pickle, which optface does not read; load it in Python, and pass the "
           "model to optface.solve or write it as SBML or LP";
  }
  if (bytes.starts_with("\x93NUMPY")) {
    return "this is a NumPy .npy file, which optface does not read; write the points with "
           "numpy.savetxt";
  }
  const std::string_view start = bytes.substr(0, 4096);
  if (bytes.starts_with("\xD0\xCF\x11\xE0") ||
      (bytes.starts_with("PK\x03\x04") &&
       (start.find("xl/") != start.npos || start.find("opendocument.spreadsheet") != start.npos))) {
    return "this is a spreadsheet's workbook, which optface does not read; save the sheet as CSV";
  }
  return is_ampl_nl(start) ? kAmplAdvice : nullptr;
}

const char* foreign_text_format(const Source& source) {
  if (is_ampl_nl(source.text())) return kAmplAdvice;
  if (is_normaliz_2(source.text())) {
    return "this is the input format of Normaliz 2, which optface does not read; start the file "
           "with amb_space, and put each type and its number of rows before the matrix";
  }
  bool has_statement = false;  // a line that ends with ';'
  bool has_objective = false;
  bool has_declaration = false;
  bool has_solve = false;
  for (std::string_view rest = source.text(); !rest.empty();) {
    source.poll();
    std::string_view line = trimmed(take_line(rest));
    if (is_yaml(line)) {
      return "this is YAML, which optface does not read; convert a COBRA model with "
             "cobra.io.load_yaml_model and cobra.io.write_sbml_model";
    }
    if (line.starts_with("/*") && line.find("*/") != std::string_view::npos) {
      line = trimmed(line.substr(line.find("*/") + 2));
    }
    has_statement |= line.find(';') != std::string_view::npos;
    has_declaration |= first_word(line) == "var";
    has_solve |= is_keyword(first_word(line), "solve") && holds_keyword(line, "using");
    has_objective |= sense_named(take_while(line, is_letter)) && trimmed(line).starts_with(':');
  }
  if (!has_statement) return nullptr;
  if (has_declaration) {
    return "this is a model in AMPL or GNU MathProg, which optface does not read; convert it with "
           "`glpsol --check --math FILE --wlp model.lp`";
  }
  if (has_solve) {
    return "this is a GAMS model, which optface does not read; write it as LP or MPS with the "
           "solver CONVERT";
  }
  if (!has_objective) return nullptr;
  return "this is lp_solve's LP format, which optface does not read; convert it with "
         "`lp_solve -S1 FILE -wfmps model.mps`";
}

}  // namespace optface
