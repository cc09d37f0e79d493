// The .ine and .ext files of cddlib and lrs: prose and options, a matrix between `begin` and `end`,
// and more options. Only the first word of a line can be a keyword.
#include <vector>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/ine_operations.hpp"
#include "optface/io/read/limits.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/program_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

bool opens_ine_comment(std::string_view word) {
  return word.front() == '*' || word.front() == '%' || word.front() == '!' || word.front() == '#';
}

bool opens_like_number(std::string_view word) {
  return !word.empty() && (is_digit(word[0]) || word[0] == '-' || word[0] == '+' ||
                           word[0] == '.' || typographic_minus(word) != 0);
}

// The next word outside comments, and outside the lines on which lrs reports a cobasis or slacks.
std::string_view take_ine_word(std::string_view& text) {
  for (;;) {
    const std::string_view word = take_word(text);
    if (word.empty() || is_digit(word.front())) return word;
    const bool is_report = word.starts_with("V#") || word.starts_with("F#") ||
                           (word == "slack" && first_word(text) == "ineq:");
    if (!opens_ine_comment(word) && !is_report) return word;
    take_line(text);
  }
}

// The letters that a line opens with, whatever stands between them.
std::string opening_letters(std::string_view line) {
  std::string letters;
  for (const char c : trimmed(line).substr(0, 32)) {
    if (is_letter(c)) letters += to_lower(c);
  }
  return is_letter(first_word(line).front()) ? letters : "";
}

// "V-representation", or a whole line that differs from it only in punctuation. Such a line must
// not pass as prose, since the default is H.
bool declares_representation(std::string_view line) {
  return is_any_of(first_word(line), {"h-representation", "v-representation"}) ||
         is_any_of(opening_letters(line), {"hrepresentation", "vrepresentation"});
}

// Whether `word` is only the start of an option that changes the polyhedron.
bool is_cut_option(std::string_view word) {
  for (const std::string_view option : {"linearity", "equality", "partial_enum", "hull"}) {
    if (word.size() < option.size() && is_keyword(word, option.substr(0, word.size()))) return true;
  }
  return false;
}

class IneReader {
 public:
  explicit IneReader(Source& source) : source_(source), rest_(source.text()) {
    while (begin_.empty()) {
      if (rest_.empty()) source_.fail_as_truncated("'begin'");
      read_option();
    }
    read_matrix();
    while (!rest_.empty()) read_option();
    mark_linearities();
    operations_.finish(source_, polyhedron_);
    if (polyhedron_.representation == Representation::generators) check_generators();
  }

  Description take_polyhedron() {
    if (!nonnegative_.empty()) add_sign_rows();
    return std::move(polyhedron_);
  }

  // The row (b, a) becomes a.x >= -b.
  LinearProgram take_program() {
    if (polyhedron_.representation == Representation::generators || objective_word_.empty()) {
      source_.fail(begin_,
                   "this is a polyhedron, for `optface enumerate`; `optface solve` needs "
                   "inequalities with a 'maximize' or 'minimize' line");
    }
    ProgramBuilder builder(source_);
    LinearProgram program;
    program.sense = *sense_named(objective_word_);
    program.constant = read_objective_number();
    for (std::size_t j = 0; j < polyhedron_.dimension; ++j) {
      builder.add_column('x' + std::to_string(j + 1), begin_);
      builder.column(j).cost = read_objective_number();
      if (nonnegative_.empty()) builder.column(j).bounds.lower.reset();
    }
    if (opens_like_number(take_ine_word(objective_))) fail_on_objective_length();
    for (std::size_t i = 0; i < polyhedron_.rows.size(); ++i) {
      std::vector<mpq_class> numbers = polyhedron_.rows[i].numbers;
      Interval& bounds = builder.row(builder.add_row('r' + std::to_string(i + 1), begin_)).bounds;
      bounds.lower = -numbers[0];
      if (polyhedron_.rows.is_linear(i)) bounds.upper = bounds.lower;
      for (std::size_t j = 1; j < numbers.size(); ++j) {
        if (sgn(numbers[j]) != 0) builder.add_term(i, j - 1, begin_).swap(numbers[j]);
      }
    }
    return builder.finish(std::move(program));
  }

 private:
  // Reads one line outside the matrix, and the numbers that belong to it.
  void read_option() {
    source_.poll();
    skip_empty_lines(rest_);
    const std::string_view from_line = rest_;
    const std::string_view whole_line = take_line(rest_);
    std::string_view line = whole_line;
    const std::string_view word = take_word(line);
    if (word.empty() || opens_ine_comment(word)) return;
    const std::string_view arguments = from_line.substr(line.data() - from_line.data());
    const std::string_view second = first_word(line);
    const bool bare = second.empty() || opens_ine_comment(second);

    if (declares_representation(whole_line)) return declare(word);
    // Before the matrix, a sentence is a title even if it opens with a keyword.
    if (begin_.empty() && !bare && !opens_like_number(second)) return read_prose(whole_line);

    if (is_keyword(word, "begin")) {
      if (!begin_.empty()) source_.fail(word, "a second 'begin'; a file holds one polyhedron");
      begin_ = word;
      rest_ = arguments;
    } else if (is_any_of(word, {"linearity", "equality", "partial_enum"})) {
      rest_ = arguments;
      read_linearities(word);
    } else if (is_any_of(word, {"maximize", "minimize", "maximise", "minimise"})) {
      if (!objective_word_.empty()) source_.fail(word, "a second objective");
      objective_word_ = word;
      objective_ = arguments;
    } else if (!operations_.read(source_, word, arguments)) {
      read_switch(word, whole_line);
    }
  }

  // Warns of lines that may have been meant as options, and would then change the polyhedron.
  void read_prose(std::string_view line) {
    const std::string letters = opening_letters(line);
    const std::string_view word = take_word(line);
    if (source_.text().end() == word.end() && is_cut_option(word)) {
      source_.fail(word, "the file ends with {}; is it truncated?", shown(word));
    }
    const bool misspelt =
        (is_any_of(word.substr(0, 3), {"lin", "equ", "par"}) && is_count(first_word(line))) ||
        letters.starts_with("nonneg") || (letters.starts_with("vre") && !declared_);
    if (misspelt || is_any_of(word, {"hull", "nonnegative", "linearity", "equality"})) {
      source_.warn(word, "the line that starts with {} is read as prose, not as an option",
                   shown(word));
    }
  }

  // An option that only tunes another program counts as prose.
  void read_switch(std::string_view word, std::string_view line) {
    if (is_keyword(word, "hull")) {
      polyhedron_.representation = Representation::generators;
    } else if (is_keyword(word, "nonnegative") && begin_.empty()) {
      nonnegative_ = word;
    } else if (is_keyword(word, "nonnegative")) {
      source_.warn(word, "'nonnegative' after 'end' is ignored, as by lrs; put it before 'begin'");
    } else if (is_keyword(word, "voronoi")) {
      source_.fail(word, "the option {} asks for another polyhedron, and is not supported",
                   shown(word));
    } else if (is_any_of(word, {"maxdepth", "mindepth", "maxoutput", "maxcobases", "truncate",
                                "bound", "restart", "estimates"})) {
      source_.warn(word, "the option {} is ignored; the answer is complete", shown(word));
    } else {
      read_prose(line);
    }
  }

  void declare(std::string_view word) {
    const Representation representation =
        to_lower(word.front()) == 'h' ? Representation::inequalities : Representation::generators;
    if (declared_ && polyhedron_.representation != representation) {
      source_.fail(word, "the file is declared both an H- and a V-representation");
    }
    declared_ = true;
    polyhedron_.representation = representation;
  }

  // Counts too large for any limit all read as the same huge one.
  std::size_t count(std::string_view word, const char* what) const {
    if (word.empty()) source_.fail(source_.end(), "expected {}; is the file truncated?", what);
    if (!is_count(word)) source_.fail(word, "expected {}, found {}", what, shown(word));
    std::size_t value = 0;
    for (const char digit : word)
      value = std::min<std::size_t>(10 * value + (digit - '0'), 1 << 28);
    return value;
  }

  void read_linearities(std::string_view keyword) {
    for (std::size_t k = count(take_word(rest_), "the number of linearities"); k > 0; --k) {
      const std::string_view word = take_word(rest_);
      count(word, "a row number, as the count after 'linearity' promises");
      source_.check_limit(word, linearities_.size() + 1, limits::kRows, "rows");
      linearities_.push_back(word);
    }
    if (opens_like_number(first_word(take_line(rest_)))) {
      source_.fail(keyword, "{} lists more rows than its first number says", shown(keyword));
    }
  }

  void mark_linearities() {
    for (const std::string_view word : linearities_) {
      const std::size_t i = count(word, "a row number");
      if (i == 0 || i > polyhedron_.rows.size()) {
        source_.fail(word, "linearity {} is out of range: the rows are 1 to {}", shown(word),
                     polyhedron_.rows.size());
      }
      polyhedron_.rows.make_linear(i - 1);
    }
  }

  void read_matrix() {
    std::string_view ahead = rest_;
    // lrs writes stars in place of the number of rows.
    const bool counted = take_word(ahead).find_first_not_of('*') != std::string_view::npos ||
                         !is_count(first_word(take_line(ahead)));
    const std::string_view size = counted ? take_ine_word(rest_) : take_word(rest_);
    const std::size_t declared = counted ? count(size, "the number of rows") : 0;
    const std::size_t width = count(take_word(rest_), "the number of columns");
    if (width == 0) source_.fail(size, "a row needs at least one column");
    source_.check_limit(size, declared, limits::kRows, "rows");
    source_.check_limit(size, width - 1, limits::kDimension, "dimensions");
    ahead = rest_;
    if (is_any_of(take_word(ahead), {"integer", "rational", "real"})) rest_ = ahead;

    if (!holds_keyword(rest_, "end")) source_.fail_as_truncated("'end'");
    matrix_ = rest_;
    polyhedron_.dimension = width - 1;
    const std::size_t most = std::min(limits::kCoefficients, rest_.size() / 2) / width;
    polyhedron_.rows.reserve(std::min(declared, most) * width);
    read_plain_rows(std::min(counted ? declared : limits::kRows, most), width);

    std::string_view numbers = rest_;
    const std::size_t rows =
        measure_matrix(size, counted ? std::optional(declared) : std::nullopt, width);
    const std::size_t rows_per_look = 1 + (1 << 17) / width;
    mpq_class number;
    for (std::size_t left = rows - polyhedron_.rows.size(), k = 0; left > 0; --left, ++k) {
      if (k % rows_per_look == 0) {  // any entry may be long
        source_.require_memory(3 * std::min(left, rows_per_look) * width * kRationalBytes);
      }
      for (std::size_t j = 0; j < width; ++j) read_entry(numbers, number);
      polyhedron_.rows.end_row();
    }
  }

  // Reads rows as long as each starts a line and holds only short numbers. Nothing can be wrong
  // with these, so they need no measuring.
  void read_plain_rows(std::size_t most, std::size_t width) {
    DescriptionRows& rows = polyhedron_.rows;
    for (std::string_view text = rest_; rows.size() < most; rest_ = text) {
      if (width > 16 || rows.size() % 64 == 0) source_.poll();
      take_while(text, [](char c) { return c == ' ' || c == '\t'; });
      if (!text.starts_with('\n')) return;
      for (std::size_t j = 0; j < width; ++j) {
        take_while(text, [](char c) { return is_space(c); });
        ShortFraction x;
        if (!take_short_number(text, x)) return rows.drop_unended_row();
        rows.add_number(x);
      }
      rows.end_row();
    }
  }

  void read_entry(std::string_view& numbers, mpq_class& scratch) {
    const std::string_view word = take_ine_word(numbers);
    std::string_view text(word.data(), word.size() + numbers.size());
    if (ShortFraction x; take_short_number(text, x)) {
      source_.poll();
      return polyhedron_.rows.add_number(x);
    }
    source_.read_number(word, scratch);
    polyhedron_.rows.add_number(scratch);
  }

  // Moves past `end` and returns the number of rows, those already read included.
  std::size_t measure_matrix(std::string_view size, std::optional<std::size_t> declared,
                             std::size_t width) {
    std::string_view numbers = matrix_;
    std::size_t found = polyhedron_.rows.size() * width;
    std::size_t column = 0;
    std::string_view stray;  // the first row to start in the middle of a line
    for (;; ++found) {
      const char* const gap = rest_.data();
      const std::string_view word = take_ine_word(rest_);
      if (word.empty()) source_.fail_as_truncated("'end'");
      if (!opens_like_number(word)) {
        if (is_keyword(word, "end")) break;
        source_.number(word);  // fails with the cause
      }
      if (column == 0 && stray.empty() && std::find(gap, word.data(), '\n') == word.data()) {
        stray = word;
      }
      if (++column == width) column = 0;
      source_.check_limit(word, found + 1, limits::kCoefficients, "coefficients");
    }

    const std::size_t rows = found / width;
    source_.check_limit(size, rows, limits::kRows, "rows");
    if (column == 0 && rows == declared.value_or(rows)) {
      if (!stray.empty() && stray.data() != take_ine_word(numbers).data()) {
        source_.warn(stray, "a row starts within this line, since the header says {} columns",
                     width);
      }
      return rows;
    }
    // A word that is no number explains a wrong count best.
    for (std::size_t k = 0; k < found; ++k) source_.number(take_ine_word(numbers));
    if (!declared) {
      source_.fail(stray.empty() ? size : stray,
                   "the matrix holds {} numbers, which do not fill rows of {}", found, width);
    }
    if (column != 0 || rows < *declared || !stray.empty() ||
        source_.options().refuse_surplus_rows) {
      source_.fail(stray.empty() ? size : stray,
                   "the header declares {} rows of {} numbers, but the matrix holds {} numbers",
                   *declared, width, found);
    }
    source_.warn(size,
                 "the header declares {0} rows and the matrix holds {1}; only the first {0} "
                 "are read, as by lrs",
                 *declared, rows);
    return *declared;
  }

  std::string_view place_of_row(std::size_t i) const {
    std::string_view numbers = matrix_;
    for (std::size_t k = i * (polyhedron_.dimension + 1); k > 0; --k) take_ine_word(numbers);
    return take_ine_word(numbers);
  }

  void check_generators() {
    for (std::size_t i = 0; i < polyhedron_.rows.size(); ++i) {
      const int sign = polyhedron_.rows.sign(i, 0);
      if (sign < 0) {
        source_.fail(place_of_row(i),
                     "row {} starts with a negative number; a point starts with 1 "
                     "and a ray with 0",
                     i + 1);
      }
      if (sign > 0 && polyhedron_.rows.is_linear(i)) {
        source_.fail(place_of_row(i), "row {} is a point, and only a ray can be a linearity",
                     i + 1);
      }
    }
    if (!nonnegative_.empty()) {
      source_.warn(nonnegative_, "'nonnegative' is ignored in a V-representation");
      nonnegative_ = {};
    }
  }

  void add_sign_rows() {
    const std::size_t d = polyhedron_.dimension;
    source_.check_limit(nonnegative_, (polyhedron_.rows.size() + d) * (d + 1),
                        limits::kCoefficients, "coefficients");
    for (std::size_t j = 1; j <= d; ++j) {
      source_.poll();
      for (std::size_t k = 0; k <= d; ++k)
        polyhedron_.rows.add_number(ShortFraction{k == j ? 1 : 0});
      polyhedron_.rows.end_row();
    }
  }

  mpq_class read_objective_number() {
    const std::string_view word = take_ine_word(objective_);
    if (word.empty() || is_letter(word.front())) fail_on_objective_length();
    return source_.number(word);
  }

  [[noreturn]] void fail_on_objective_length() const {
    source_.fail(objective_word_, "the objective needs {} numbers: a constant and {} coefficients",
                 polyhedron_.dimension + 1, polyhedron_.dimension);
  }

  Source& source_;
  std::string_view rest_;
  Description polyhedron_;
  bool declared_ = false;
  OperationLines operations_;
  std::string_view matrix_;  // the text from its first number on
  std::vector<std::string_view> linearities_;
  // The keywords met so far; empty until then.
  std::string_view begin_;
  std::string_view nonnegative_;
  std::string_view objective_word_;
  std::string_view objective_;  // the text that follows it
};

}  // namespace

Description parse_ine(Source& source) { return IneReader(source).take_polyhedron(); }

LinearProgram parse_ine_program(Source& source) { return IneReader(source).take_program(); }

}  // namespace optface
