#include "optface/io/read/detect.hpp"

#include <optional>

#include "optface/io/read/foreign_formats.hpp"
#include "optface/io/read/formats.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

// The title of an .ine file may open with a bracket too.
bool opens_json(std::string_view text) {
  const std::string_view opening =
      take_while(text, [](char c) { return c == '{' || c == '[' || is_space(c); });
  return opening.find('{') != std::string_view::npos && (text.empty() || text.starts_with('"'));
}

// The format that a file's first statement suggests. The title of an .ine file can be anything, and
// so can the heading of a table.
std::optional<InputFormat> suggested_format(std::string_view word) {
  if (word.starts_with('<')) return InputFormat::sbml;
  if (word.find_first_of(",;") != std::string_view::npos && word.find(':') == word.npos) {
    return std::nullopt;
  }
  word = take_while(word, is_letter);
  if (is_any_of(word, {"name", "objsense", "objsen", "objname"})) return InputFormat::mps;
  if (sense_named(word) || is_any_of(word, {"subject", "problem"})) return InputFormat::cplex_lp;
  return std::nullopt;
}

// Whether a line has only cells, and at least so many numbers among them.
bool is_row_of_numbers(std::string_view line, std::size_t numbers) {
  if (line.find_first_of("<>=") != std::string_view::npos) return false;
  const auto is_gap = [](char c) {
    return is_space(c) || c == ',' || c == ';' || c == '|' || c == '"';
  };
  while (!line.empty() && numbers > 0) {
    take_while(line, is_gap);
    std::string_view cell = take_while(line, [&](char c) { return !is_gap(c); });
    if (cell == "+" || cell == "-") return false;
    take_while(cell, [](char c) { return c == '+' || c == '-' || c == '.'; });
    take(cell, typographic_minus(cell));
    numbers -= !cell.empty() && is_digit(cell.front()) ? 1 : 0;
  }
  return numbers == 0;
}

bool holds_word(std::string_view text, std::string_view word) {
  while (!text.empty()) {
    if (take_word(text) == word) return true;
  }
  return false;
}

// Whether 'begin' and the size of a matrix follow, so that what came before was a title.
bool holds_ine_matrix(std::string_view text) {
  while (!text.empty()) {
    if (!is_keyword(take_word(text), "begin")) continue;
    std::string_view size = text;
    const std::string_view rows = take_word(size);
    if ((is_count(rows) || rows.starts_with('*')) && is_count(take_word(size))) return true;
  }
  return false;
}

class FormatDetector {
 public:
  explicit FormatDetector(const Source& source) : source_(source), rest_(source.text()) {}

  InputFormat detect() {
    if (trimmed(rest_).starts_with("<?xml")) return InputFormat::sbml;
    if (opens_json(rest_)) return unless_title(InputFormat::cobra_json);
    while (!rest_.empty()) {
      source_.poll();
      if (const std::optional<InputFormat> format = read_line()) return *format;
    }
    if (first_.empty())
      throw FileError(source_.file(), "the file is empty, or holds only comments");
    if (has_begin_ && holds_word(source_.text(), "end")) return InputFormat::ine;
    if (suggested_ == InputFormat::sbml || (suggested_ && has_end_)) return *suggested_;
    if (const char* advice = foreign_text_format(source_)) source_.fail(first_, "{}", advice);
    if (suggested_ ? 2 * rows_of_numbers_ >= lines_ && lines_ > 1
                   : ends_with_numbers_ || 4 * rows_of_numbers_ >= lines_) {
      return InputFormat::point_table;
    }
    if (suggested_) return *suggested_;
    source_.fail(first_,
                 "unknown format, starting with {}; optface reads MPS, CPLEX LP, SBML, COBRA's "
                 "JSON, .ine or .ext files with a 'begin' line, the input of Normaliz and PORTA, "
                 "and tables of points",
                 shown(first_));
  }

 private:
  static constexpr std::size_t kSampleLines = 1000;  // that show whether the file is a table

  // Returns the format, if this line decides it.
  std::optional<InputFormat> read_line() {
    skip_c_comments();
    const std::string_view line = take_line(rest_);
    std::string_view tail = line;
    const std::string_view word = take_word(tail);
    if (word.empty() || word.front() == '*' || word.front() == '\\') return std::nullopt;
    if (first_.empty()) {
      first_ = word;
      suggested_ = suggested_format(word);
    }
    if (lines_ < kSampleLines) {
      ++lines_;
      ends_with_numbers_ = is_row_of_numbers(line, suggested_ ? 2 : 1);
      rows_of_numbers_ += ends_with_numbers_ ? 1 : 0;
    }
    // Its reader names whatever stands before the brace.
    if (!suggested_ && line.find("\"reactions\":") != line.npos)
      return unless_title(InputFormat::cobra_json);
    has_begin_ |= !suggested_ && holds_word(line, "begin");  // after a title, on its line
    if (!is_letter(word.front())) return std::nullopt;

    const std::string_view second = first_word(tail);
    has_end_ |= is_any_of(word, {"end", "endata"});
    if (is_keyword(word, "rows") && second.empty() &&
        suggested_.value_or(InputFormat::mps) == InputFormat::mps) {
      return InputFormat::mps;
    }
    if (is_any_of(word, {"h-representation", "v-representation"})) return InputFormat::ine;
    if (is_keyword(word, "begin")) {  // an LP may have a variable of this name
      const std::string_view size = second.empty() ? first_word(rest_) : second;
      if (!suggested_ || is_count(size) || size.starts_with('*')) return InputFormat::ine;
    }
    if (suggested_) return std::nullopt;
    if (is_keyword(word, "amb_space")) return unless_title(InputFormat::normaliz);
    if (opens_porta(line) ||
        is_any_of(word, {"conv_section", "cone_section", "inequalities_section"})) {
      return unless_title(InputFormat::porta);
    }
    return std::nullopt;
  }

  // What announces a format may also stand in the title of an .ine file.
  InputFormat unless_title(InputFormat format) const {
    return holds_ine_matrix(rest_) ? InputFormat::ine : format;
  }

  // Those above the first statement.
  void skip_c_comments() {
    for (take_while(rest_, is_space); first_.empty() && rest_.starts_with("/*");
         take_while(rest_, is_space)) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) return;
      take(rest_, end + 2);
    }
  }

  const Source& source_;
  std::string_view rest_;
  std::string_view first_;  // word of the first statement
  std::optional<InputFormat> suggested_;
  bool has_begin_ = false;
  bool has_end_ = false;
  bool ends_with_numbers_ = false;
  std::size_t lines_ = 0;
  std::size_t rows_of_numbers_ = 0;
};

}  // namespace

InputFormat detect_format(const Source& source) { return FormatDetector(source).detect(); }

}  // namespace optface
