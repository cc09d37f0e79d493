#include "optface/io/read/stages.hpp"

#include <stdexcept>
#include <unordered_map>

#include "optface/io/read/lp_lexer.hpp"
#include "optface/io/read/number.hpp"
#include "optface/io/read/words.hpp"
#include "optface/model/names.hpp"

namespace optface {
namespace {

class ObjectiveReader {
 public:
  ObjectiveReader(Source& source, const LinearProgram& program)
      : source_(source), program_(program), lexer_(source, false) {
    for (std::size_t j = 0; j < program.columns.size(); ++j) columns_[program.columns[j].name] = j;
  }

  Objective read() {
    const std::optional<Sense> sense = sense_named(lexer_->text);
    // "max-abs" is no way to write "max -abs".
    if (!sense || is_keyword(first_word(source_.text()), "max-abs")) {
      source_.fail(lexer_->text, "expected min-abs, or min or max and a sum, as in 'min 2 x + y'");
    }
    objective_.sense = *sense;
    lexer_.advance();
    if (lexer_->kind == LpToken::colon) lexer_.advance();
    do {
      read_term();
    } while (lexer_->is_sign());
    if (lexer_->kind != LpToken::end_of_file) expected("+ or -");
    std::erase_if(objective_.costs, [](const auto& term) { return term.second == 0; });
    return std::move(objective_);
  }

 private:
  [[noreturn]] void expected(const char* what) const {
    if (lexer_->kind == LpToken::end_of_file) source_.fail(lexer_->text, "expected {}", what);
    source_.fail(lexer_->text, "expected {}, found {}", what, shown(lexer_->text));
  }

  void read_term() {
    mpq_class factor = 1;
    while (lexer_->is_sign()) factor *= lexer_.advance().kind == LpToken::minus ? -1 : 1;
    std::optional<std::size_t> column = read_whole_word();
    if (!column && lexer_->kind == LpToken::number) {
      factor *= source_.number(lexer_.advance().text);
      if (lexer_->is_sign() || lexer_->kind == LpToken::end_of_file) {
        objective_.constant += factor;
        return;
      }
      if (lexer_->kind == LpToken::times) lexer_.advance();
      column = read_whole_word();
    }
    objective_.costs[column ? *column : read_name()] += factor;
  }

  // The column that all up to the next blank names, if the term ends there. Or all that is left.
  std::optional<std::size_t> read_whole_word() {
    if (lexer_->kind == LpToken::end_of_file) return std::nullopt;
    const std::string_view rest =
        source_.text().substr(lexer_->text.data() - source_.text().data());
    const std::string_view word = columns_.contains(rest) ? rest : first_word(rest);
    const std::string_view next = first_word(rest.substr(word.size()));
    const auto found = columns_.find(word);
    if (found == columns_.end() || (!next.empty() && next[0] != '+' && next[0] != '-')) {
      return std::nullopt;
    }
    while (lexer_->kind != LpToken::end_of_file &&
           lexer_->text.data() < word.data() + word.size()) {
      lexer_.advance();
    }
    return found->second;
  }

  std::size_t read_name() {
    if (lexer_->kind != LpToken::name) expected("a variable");
    const std::string_view name = lexer_.advance().text;
    const auto found = columns_.find(name);
    if (found == columns_.end())
      source_.fail(name, "no variable is named {}{}", shown(name),
                   suggest_names(name, names_of(program_.columns)));
    return found->second;
  }

  Source& source_;
  const LinearProgram& program_;
  LpLexer lexer_;
  std::unordered_map<std::string_view, std::size_t> columns_;
  Objective objective_;
};

}  // namespace

Gap parse_gap(const std::string& text) {
  const bool is_percent = text.ends_with('%');
  const auto amount = parse_number(std::string_view(text).substr(0, text.size() - is_percent));
  if (!amount || *amount < 0) {
    throw std::invalid_argument("within takes a gap of zero or more, such as 0.5 or 1%, not " +
                                shown(text));
  }
  return {*amount, is_percent, text};
}

Objective parse_objective(const std::string& text, const LinearProgram& program) {
  if (is_keyword(trimmed(text), "min-abs")) return {.is_min_abs = true, .text = "min-abs"};
  const std::string no_file;
  try {
    const DecodedText decoded = decode_text(text, no_file);
    const ReadOptions options;
    Source source(decoded, no_file, options);
    Objective objective = ObjectiveReader(source, program).read();
    objective.text = decoded.text;
    std::ranges::replace_if(objective.text, is_space, ' ');
    return objective;
  } catch (const FileError& fault) {
    const std::string placed = fault.what();  // it opens with a line number
    throw std::invalid_argument("cannot read the objective " + shown(text) +
                                placed.substr(placed.find(": ")));
  }
}

}  // namespace optface
