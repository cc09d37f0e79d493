#include "optface/io/read/stages.hpp"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>

#include "optface/io/read/number.hpp"
#include "optface/io/read/source.hpp"
#include "optface/io/read/words.hpp"
#include "optface/model/names.hpp"

namespace optface {
namespace {

// The lexer of LP files does not serve here: it gives meanings to `\`, `[` and `^`, which the names
// of other formats may hold.
class ObjectiveReader {
 public:
  ObjectiveReader(Source& source, const LinearProgram& program)
      : source_(source), program_(program), rest_(trimmed(source.text())) {
    for (std::size_t j = 0; j < program.columns.size(); ++j) {
      columns_[program.columns[j].name] = j;
      longest_name_ = std::max(longest_name_, program.columns[j].name.size());
    }
  }

  Objective read() {
    // "max-abs" is no way to write "max -abs".
    const bool is_max_abs = is_keyword(first_word(rest_), "max-abs");
    const std::optional<Sense> sense = sense_named(next(plain_name_length()));
    if (!sense || is_max_abs) {
      source_.fail(rest_, "expected min-abs, or min or max and a sum, as in 'min 2 x + y'");
    }
    objective_.sense = *sense;
    if (rest_.starts_with(':')) next(1);
    read_term(1);
    while (!rest_.empty()) {
      if (!ends_term(rest_)) expected("+ or -");
      read_term(read_sign());
    }
    std::erase_if(objective_.costs, [](const auto& term) { return term.second == 0; });
    return std::move(objective_);
  }

 private:
  static bool ends_term(std::string_view rest) {
    return rest.empty() || rest[0] == '+' || rest[0] == '-';
  }

  // Takes a token, and the blanks after it.
  std::string_view next(std::size_t length) {
    const std::string_view token = take(rest_, length);
    take_while(rest_, is_space);
    return token;
  }

  [[noreturn]] void expected(const char* what) const {
    if (rest_.empty()) source_.fail(rest_, "expected {}", what);
    if (typographic_minus(rest_) != 0) source_.fail(rest_, "{}", number_fault(first_word(rest_)));
    source_.fail(rest_, "expected {}, found {}", what, shown(first_word(rest_)));
  }

  int read_sign() { return next(1) == "-" ? -1 : 1; }

  void read_term(mpq_class factor) {
    std::optional<std::size_t> column;
    while (!(column = read_whole_name()) && !rest_.empty() && ends_term(rest_)) {
      factor *= read_sign();
    }
    if (const std::size_t length = number_length(); !column && length > 0) {
      factor *= source_.number(next(length));
      if (ends_term(rest_)) {
        objective_.constant += factor;
        return;
      }
      column = read_whole_name();
      if (!column && rest_.starts_with('*')) {
        next(1);
        column = read_whole_name();
      }
    }
    objective_.costs[column ? *column : read_plain_name()] += factor;
  }

  // The longest run of whole words that names a column and ends its term.
  std::optional<std::size_t> read_whole_name() {
    for (std::size_t length = std::min(longest_name_, rest_.size()); length > 0; --length) {
      if (length < rest_.size() && !is_space(rest_[length])) continue;
      const auto found = columns_.find(rest_.substr(0, length));
      if (found == columns_.end() || !ends_term(trimmed(rest_.substr(length)))) continue;
      next(length);
      return found->second;
    }
    return std::nullopt;
  }

  std::size_t read_plain_name() {
    const std::string_view name = next(plain_name_length());
    if (name.empty()) expected("a variable");
    const auto found = columns_.find(name);
    if (found == columns_.end()) {
      source_.fail(name, "no variable is named {}{}", shown(name),
                   suggest_names(name, names_of(program_.columns)));
    }
    return found->second;
  }

  std::size_t plain_name_length() const {
    return std::min(rest_.find_first_of(" \t\n+-*:<>="), rest_.size());
  }

  // Takes in a comma, so that "1,5 x" is refused as a number. 0 if there is no digit.
  std::size_t number_length() const {
    std::string_view rest = rest_;
    const std::string_view digits =
        take_while(rest, [](char c) { return is_digit(c) || c == '.' || c == '/' || c == ','; });
    if (std::ranges::none_of(digits, is_digit)) return 0;
    if (!is_keyword(take(rest, 1), "e")) return digits.size();
    if (ends_term(rest)) take(rest, 1);
    return take_while(rest, is_digit).empty() ? digits.size() : rest_.size() - rest.size();
  }

  Source& source_;
  const LinearProgram& program_;
  std::string_view rest_;  // it starts and ends with no blank
  std::unordered_map<std::string_view, std::size_t> columns_;
  std::size_t longest_name_ = 0;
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
