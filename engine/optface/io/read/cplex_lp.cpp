// CPLEX LP: the objective, then sections of rows, bounds and integer columns, then End.
#include <utility>
#include <vector>

#include "optface/io/read/formats.hpp"
#include "optface/io/read/lp_keywords.hpp"
#include "optface/io/read/program_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

class LpReader {
 public:
  explicit LpReader(Source& source)
      : source_(source), builder_(source), lexer_(source, writer_of_lp(source.text())) {}

  LinearProgram read() {
    read_objective();
    for (enter_section(); section_ != LpSection::end; enter_section()) {
      while (!header()) read_statement();
    }
    name_rows();
    for (std::size_t j = 0; j < given_.size(); ++j) settle_column(j);
    warn_of_lost_constant();
    return builder_.finish(std::move(program_));
  }

 private:
  // Where a column's bounds were given.
  struct GivenBounds {
    std::string_view lower;
    std::string_view upper;
    bool binary = false;
  };

  [[noreturn]] void expected(const char* what) const {
    if (lexer_->kind == LpToken::end_of_file) source_.fail_as_truncated("End");
    refuse_misplaced_words(source_, lexer_);
    source_.fail(lexer_->text, "expected {}, found {}", what, shown(lexer_->text));
  }

  // A keyword starts its line. It is a name instead where only a name makes sense.
  std::optional<LpHeader> header() const {
    if (lexer_->kind != LpToken::name || !lexer_->starts_line) return std::nullopt;
    if (lexer_.before_colon()) return std::nullopt;
    const std::optional<LpHeader> found = spelled_header(lexer_);
    if (!found || found->tokens > 1) return found;
    if (lexer_->indented && may_be_listed_column()) return std::nullopt;
    if (found->section == LpSection::rows && section_) return std::nullopt;
    const LpToken next = lexer_.following();
    const bool takes_sign =
        found->section == LpSection::rows || found->section == LpSection::bounds;
    const bool is_name =
        !next.starts_line &&
        (next.is_comparison() || (next.is_sign() && !takes_sign) || is_keyword(next.text, "free"));
    return is_name ? std::nullopt : found;
  }

  bool may_be_listed_column() const {
    return (section_ == LpSection::general || section_ == LpSection::binary) &&
           column_names_.find(lexer_->text);
  }

  void enter_section() {
    const std::optional<LpHeader> found = header();
    if (!found) expected("a sign or a section such as 'Subject To'");
    if (may_be_listed_column()) {
      source_.warn(lexer_->text, "{} is read as a section; indent it if it is the variable",
                   shown(lexer_->text));
    }
    section_ = found->section;
    section_word_ = lexer_->text;
    if (section_ == LpSection::end) return warn_of_trailer();
    for (int i = 0; i < found->tokens; ++i) lexer_.advance();
    if (lexer_->kind == LpToken::colon) lexer_.advance();
    const bool has_level = is_keyword(section_word_, "lazy") && !lexer_->starts_line &&
                           is_count(lexer_->text) && lexer_.following().starts_line;
    if (has_level) lexer_.advance();  // Gurobi's degree of laziness
  }

  void warn_of_trailer() {
    std::string_view rest = text_from(section_word_.data() + section_word_.size());
    take(rest, leading_comments(rest).size());
    if (!first_word(rest).empty()) source_.warn(first_word(rest), "the text after End is ignored");
  }

  void read_statement() {
    if (lexer_->kind == LpToken::end_of_file) expected("End");
    if (section_ == LpSection::rows) return read_row();
    if (section_ == LpSection::bounds) return read_bound();
    if (section_ == LpSection::unsupported) {
      source_.fail(section_word_, "the section that starts with {} is no part of a linear program",
                   shown(section_word_));
    }
    const std::string_view name = lexer_->text;
    if (lexer_->kind == LpToken::name && !column_names_.find(name)) {
      if (!lexer_->starts_line && spelled_header(lexer_)) refuse_misplaced_words(source_, lexer_);
      source_.warn(name,
                   "{} first appears under {}, and is read as a new variable; is it a misspelt "
                   "name or section?",
                   shown(name), shown(section_word_));
    }
    const std::size_t j = read_column();
    builder_.mark_integer(j, name);
    given_[j].binary |= section_ == LpSection::binary;
  }

  void read_objective() {
    if (is_keyword(lexer_->text, "problem")) {  // as QSopt_ex writes
      lexer_.advance();
      while (!lexer_->starts_line || !sense_named(lexer_->text)) {
        if (lexer_->kind == LpToken::end_of_file) expected("Minimize or Maximize");
        program_.name += lexer_.advance().text;
      }
    }
    if (header()) return;
    if (!sense_named(lexer_->text)) expected("Minimize or Maximize");
    program_.sense = *sense_named(lexer_.advance().text);
    if (lexer_->kind == LpToken::colon) lexer_.advance();
    if (is_keyword(first_word(text_from(lexer_->text.data())), "multi-objectives")) {
      source_.fail(lexer_->text, "the model has multiple objectives; optface takes one");
    }
    read_label();
    read_terms(std::nullopt, program_.constant);
  }

  std::string_view text_from(const char* start) const {
    return source_.text().substr(start - source_.text().data());
  }

  // Empty if there is none.
  std::string_view read_label() {
    if (!lexer_.before_colon()) return {};
    if (lexer_->kind != LpToken::name && lexer_->kind != LpToken::number) expected("a name");
    const bool is_section = spelled_header(lexer_).has_value();
    const std::string_view label = lexer_.advance().text;
    lexer_.advance();
    if (is_section && lexer_->starts_line) {
      source_.warn(label, "{} is read as a row's name; a section has no colon", shown(label));
    }
    return label;
  }

  // True if their product is negative.
  bool read_signs() {
    bool negative = false;
    while (lexer_->is_sign()) negative ^= lexer_.advance().kind == LpToken::minus;
    return negative;
  }

  std::size_t read_column() {
    if (lexer_->kind != LpToken::name || lexer_.before_colon()) expected("a variable");
    const std::string_view name = lexer_.advance().text;
    if (const std::optional<std::size_t> j = column_names_.find(name)) return *j;
    if (looks_like_arithmetic(name)) {
      source_.warn(name,
                   "{} is read as one name; LP files have no parentheses, products or division",
                   shown(name));
    }
    if (is_digit(name.front())) {
      source_.warn(name,
                   "{} is read as one name, as PuLP means it; other programs read a coefficient "
                   "and a name",
                   shown(name));
    }
    column_names_.insert(name, given_.size());
    given_.emplace_back();
    return builder_.add_column(name, name);
  }

  // Reads a sum into a row or the objective. Terms without a variable go to `constant`.
  void read_terms(std::optional<std::size_t> row, mpq_class& constant) {
    if (lexer_->is_comparison() || (!row && header())) return;
    do {
      const bool negative = read_signs();
      const bool has_number = lexer_->kind == LpToken::number;
      coefficient_ = 1;
      const std::string_view number = lexer_->text;
      if (has_number) source_.read_number(lexer_.advance().text, coefficient_);
      if (negative) coefficient_ = -coefficient_;
      if (has_number && lexer_->kind == LpToken::times) {
        lexer_.advance();
      } else if (has_number && (lexer_->kind != LpToken::name || (!row && header()))) {
        if (lexer_.writer() == LpWriter::pulp) doubt_constant(number);
        constant += coefficient_;
        continue;
      }
      const std::string_view name = lexer_->text;
      const std::size_t j = read_column();
      if (lexer_->kind == LpToken::times) {
        source_.fail(name,
                     "'*' after {} makes a quadratic term, or a coefficient that belongs "
                     "before its variable",
                     shown(name));
      }
      if (row) {
        builder_.add_term(*row, j, name).swap(coefficient_);
      } else {
        builder_.column(j).cost += coefficient_;
      }
    } while (lexer_->is_sign());
  }

  // PuLP writes no constant among the terms, but lets a variable's name be a number.
  void doubt_constant(std::string_view number) {
    if (lexer_->kind == LpToken::number && !lexer_->starts_line) {
      source_.fail(lexer_->text, "the variable {} needs a name that is not a number",
                   shown(lexer_->text));
    }
    if (sgn(coefficient_) == 0) return;
    source_.warn(number,
                 "{} is read as a constant; if PuLP wrote it, it is a variable, which needs a "
                 "name that is not a number",
                 shown(number));
  }

  static bool is_value(const LpToken& token) {
    return token.kind == LpToken::number || is_any_of(token.text, {"inf", "infinity"});
  }

  // Whether a signed number and a comparison come next, and are not all of a row like "0 <= 5".
  bool at_left_bound() const {
    LpLexer ahead = lexer_;
    while (ahead->is_sign()) ahead.advance();
    if (!is_value(ahead.advance()) || !ahead.advance().is_comparison()) return false;
    while (ahead->is_sign()) ahead.advance();
    return !is_value(ahead.advance()) || !ahead->starts_line;
  }

  Bound read_value() {
    const bool negative = read_signs();
    if (lexer_->kind == LpToken::name && !is_value(lexer_.token()) && !header()) {
      refuse_right_side(lexer_->text);
    }
    if (!is_value(lexer_.token())) expected("a number");
    Bound bound = builder_.bound(lexer_.advance().text);
    if (negative) bound.value = -bound.value;
    return bound;
  }

  [[noreturn]] void refuse_right_side(std::string_view word) const {
    refuse_misplaced_words(source_, lexer_);
    source_.fail(word,
                 "the right-hand side must be one number, but has {}; variables "
                 "belong on the left",
                 shown(word));
  }

  LpToken::Kind read_comparison() {
    if (!lexer_->is_comparison()) expected("a sign, <=, >= or =");
    return lexer_.advance().kind;
  }

  static LpToken::Kind mirrored(LpToken::Kind comparison) {
    return comparison == LpToken::at_most    ? LpToken::at_least
           : comparison == LpToken::at_least ? LpToken::at_most
                                             : comparison;
  }

  // Reads "[value op] subject [op value]", and calls `apply` as for "subject op value".
  template <class ReadSubject, class Apply>
  void read_comparisons(ReadSubject read_subject, Apply apply) {
    std::optional<LpToken::Kind> left;
    Bound left_value;
    if (at_left_bound()) {
      left_value = read_value();
      left = read_comparison();
    }
    const std::string_view subject = lexer_->text;
    read_subject();
    if (left) apply(mirrored(*left), left_value);
    if (left && !lexer_->is_comparison()) {
      if (section_ == LpSection::rows) refuse_right_side(subject);
      return;
    }
    const std::string_view where = lexer_->text;
    const LpToken::Kind right = read_comparison();
    if (left && (right != *left || right == LpToken::equal)) {
      source_.fail(where, "the two comparisons must both be <= or both be >=");
    }
    apply(right, read_value());
  }

  void restrict_interval(Interval& interval, LpToken::Kind comparison, const Bound& bound) const {
    if (comparison != LpToken::at_most) interval.lower = builder_.lower(bound);
    if (comparison != LpToken::at_least) interval.upper = builder_.upper(bound);
  }

  void read_row() {
    const std::string_view start = lexer_->text;
    const std::string_view label = read_label();
    const std::size_t i = builder_.add_row(label, start);
    if (label.empty() || !row_names_.insert(label, i)) to_name_.emplace_back(i, label);
    mpq_class constant;
    read_comparisons([&] { read_terms(i, constant); },
                     [&](LpToken::Kind comparison, Bound bound) {
                       if (!bound.infinite) bound.value -= constant;
                       restrict_interval(builder_.row(i).bounds, comparison, bound);
                     });
    if (!lexer_->starts_line && !lexer_.before_colon()) refuse_right_side(lexer_->text);
  }

  void read_bound() {
    if (lexer_->kind == LpToken::name && is_keyword(lexer_.following().text, "free")) {
      const std::size_t j = read_column();
      return set_free(j, lexer_.advance().text);
    }
    std::size_t j = 0;
    read_comparisons([&] { j = read_column(); },
                     [&](LpToken::Kind comparison, const Bound& bound) {
                       restrict_interval(builder_.column(j).bounds, comparison, bound);
                       if (comparison != LpToken::at_most) given_[j].lower = bound.where;
                       if (comparison != LpToken::at_least) given_[j].upper = bound.where;
                     });
  }

  // Cbc writes (-infinity, u] as "x <= u" and then "x Free".
  void set_free(std::size_t j, std::string_view where) {
    LinearProgram::Column& column = builder_.column(j);
    column.bounds.lower.reset();
    given_[j].lower = where;
    if (column.bounds.upper) {
      source_.warn(where, "{} is free but keeps its upper bound, as in Cbc; CPLEX drops it",
                   shown(column.name));
    }
  }

  void settle_column(std::size_t j) {
    Interval& bounds = builder_.column(j).bounds;
    if (lexer_.writer() == LpWriter::or_tools && given_[j].lower.empty() &&
        !given_[j].upper.empty()) {
      bounds.lower.reset();
      source_.warn(given_[j].upper,
                   "{} has no lower bound, as OR-Tools means it; other programs keep the bound 0",
                   shown(builder_.column(j).name));
    }
    if (given_[j].binary) {
      if (!bounds.lower || *bounds.lower < 0) bounds.lower = 0;
      if (!bounds.upper || *bounds.upper > 1) bounds.upper = 1;
    }
    if (given_[j].lower.empty() && bounds.lower && bounds.upper && sgn(*bounds.upper) < 0) {
      source_.warn(given_[j].upper,
                   "{} has a negative upper bound and keeps the lower bound 0, so "
                   "the model is infeasible",
                   shown(builder_.column(j).name));
    }
  }

  // Row number i is c<i> if it has no label, as in CPLEX, and <label>_<i> if an earlier row has its
  // label. Underscores are added while another row has that name.
  void name_rows() {
    for (const auto& [i, label] : to_name_) {
      std::string& name = builder_.row(i).name;
      name += (label.empty() ? 'c' : '_') + std::to_string(i + 1);
      while (row_names_.find(name)) name += '_';
      if (label.empty()) continue;
      source_.warn(label, "two rows are named {}; this one is renamed {}", shown(label),
                   shown(name));
    }
  }

  void warn_of_lost_constant() {
    const std::size_t comment = source_.text().find("\\* constant term = ");
    if (comment == std::string_view::npos) return;
    source_.warn(source_.text().substr(comment),
                 "the objective's constant is only in this comment, and is left out");
  }

  Source& source_;
  ProgramBuilder builder_;
  LpLexer lexer_;
  LinearProgram program_;
  std::optional<LpSection> section_;  // none within the objective
  std::string_view section_word_;
  NameTable row_names_;
  NameTable column_names_;
  std::vector<std::pair<std::size_t, std::string_view>> to_name_;  // rows, with their labels
  std::vector<GivenBounds> given_;
  mpq_class coefficient_;
};

}  // namespace

LinearProgram parse_cplex_lp(Source& source) {
  if (!holds_keyword(source.text(), "end")) source.fail_as_truncated("End");
  return LpReader(source).read();
}

}  // namespace optface
