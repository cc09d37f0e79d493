// The .ine and .ext files of cddlib and lrs: prose and options, a matrix between `begin` and `end`,
// and more options.
#include <vector>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/ine_options.hpp"
#include "optface/io/read/limits.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/polyhedron_builder.hpp"
#include "optface/io/read/program_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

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

class IneReader {
 public:
  IneReader(Source& source, bool as_program) : source_(source) {
    IneOptionReader options(source, as_program);
    rest_ = options.read_opening();
    read_matrix();
    options_ = std::move(options).read_closing(rest_);
    polyhedron_.representation = options_.representation;
    mark_linearities();
    if (polyhedron_.representation == Representation::generators) check_generators();
    options_.operations.finish(source_, polyhedron_);
  }

  Description take_polyhedron() {
    if (!options_.nonnegative.empty()) add_sign_rows();
    return std::move(polyhedron_);
  }

  // The row (b, a) becomes a.x >= -b.
  LinearProgram take_program() {
    if (polyhedron_.representation == Representation::generators ||
        options_.objective_word.empty()) {
      source_.fail(options_.begin,
                   "this is a polyhedron, for `optface enumerate`; `optface solve` needs "
                   "inequalities with a 'maximize' or 'minimize' line");
    }
    ProgramBuilder builder(source_);
    LinearProgram program;
    program.sense = *sense_named(options_.objective_word);
    program.constant = read_objective_number();
    for (std::size_t j = 0; j < polyhedron_.dimension; ++j) {
      builder.add_column('x' + std::to_string(j + 1), options_.begin);
      builder.column(j).cost = read_objective_number();
      if (options_.nonnegative.empty()) builder.column(j).bounds.lower.reset();
    }
    if (opens_like_number(take_ine_word(options_.objective))) fail_on_objective_length();
    for (std::size_t i = 0; i < polyhedron_.rows.size(); ++i) {
      std::vector<mpq_class> numbers = polyhedron_.rows[i].numbers;
      Interval& bounds =
          builder.row(builder.add_row('r' + std::to_string(i + 1), options_.begin)).bounds;
      bounds.lower = -numbers[0];
      if (polyhedron_.rows.is_linear(i)) bounds.upper = bounds.lower;
      for (std::size_t j = 1; j < numbers.size(); ++j) {
        if (sgn(numbers[j]) != 0) builder.add_term(i, j - 1, options_.begin).swap(numbers[j]);
      }
    }
    return builder.finish(std::move(program));
  }

 private:
  void mark_linearities() {
    // lrs announces lines before it finds that the polyhedron is empty.
    if (polyhedron_.representation == Representation::generators && polyhedron_.rows.empty())
      return;
    for (const std::string_view word : options_.linearities) {
      const std::size_t i = read_count(source_, word, "a row number");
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
    const std::size_t declared = counted ? read_count(source_, size, "the number of rows") : 0;
    const std::size_t width = read_count(source_, take_word(rest_), "the number of columns");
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
    std::optional<std::size_t> anchor;
    for (std::size_t i = 0; i < polyhedron_.rows.size(); ++i) {
      const int sign = polyhedron_.rows.sign(i, 0);
      if (sign < 0) {
        source_.fail(place_of_row(i),
                     "row {} starts with a negative number; a point starts with 1 "
                     "and a ray with 0",
                     i + 1);
      }
      if (sign > 0 && polyhedron_.rows.is_linear(i) && !anchor) anchor = i;
    }
    if (anchor) take_affine_hull(*anchor);
    if (!options_.nonnegative.empty()) {
      source_.warn(options_.nonnegative, "'nonnegative' is ignored in a V-representation");
      options_.nonnegative = {};
    }
  }

  // A point that is a linearity may have any weight, so the set reaches without end from that
  // point through each other one. Those become lines and rays, in their own rows.
  void take_affine_hull(std::size_t anchor) {
    source_.note(place_of_row(anchor),
                 "row {} is a point and a linearity, so its weight has no sign, as in lrs and "
                 "cddlib: such points span their affine hull",
                 anchor + 1);
    const std::vector<mpq_class> origin = polyhedron_.rows[anchor].numbers;
    std::size_t digits = 0;
    for (const mpq_class& x : origin) digits += x.get_str().size();
    PolyhedronBuilder builder(source_, Representation::generators, polyhedron_.dimension, matrix_);
    for (std::size_t i = 0; i < polyhedron_.rows.size(); ++i) {
      std::vector<mpq_class> row = polyhedron_.rows[i].numbers;
      const mpq_class weight = i == anchor ? mpq_class(0) : row[0] / origin[0];
      source_.count_implied_digits(matrix_, digits);
      for (std::size_t j = 0; j < row.size(); ++j) row[j] -= weight * origin[j];
      builder.add(row, i != anchor && polyhedron_.rows.is_linear(i), matrix_);
    }
    polyhedron_ = std::move(builder).finish();
  }

  void add_sign_rows() {
    const std::size_t d = polyhedron_.dimension;
    source_.check_limit(options_.nonnegative, (polyhedron_.rows.size() + d) * (d + 1),
                        limits::kCoefficients, "coefficients");
    for (std::size_t j = 1; j <= d; ++j) {
      source_.poll();
      for (std::size_t k = 0; k <= d; ++k)
        polyhedron_.rows.add_number(ShortFraction{k == j ? 1 : 0});
      polyhedron_.rows.end_row();
    }
  }

  mpq_class read_objective_number() {
    const std::string_view word = take_ine_word(options_.objective);
    if (word.empty() || is_letter(word.front())) fail_on_objective_length();
    return source_.number(word);
  }

  [[noreturn]] void fail_on_objective_length() const {
    source_.fail(options_.objective_word,
                 "the objective needs {} numbers: a constant and {} coefficients",
                 polyhedron_.dimension + 1, polyhedron_.dimension);
  }

  Source& source_;
  std::string_view rest_;
  Description polyhedron_;
  IneOptions options_;
  std::string_view matrix_;  // the text from its first number on
};

}  // namespace

Description parse_ine(Source& source) { return IneReader(source, false).take_polyhedron(); }

LinearProgram parse_ine_program(Source& source) { return IneReader(source, true).take_program(); }

}  // namespace optface
