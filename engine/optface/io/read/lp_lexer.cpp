#include "optface/io/read/lp_lexer.hpp"

#include <array>

#include "optface/io/read/number.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

constexpr std::array<bool, 256> kInName = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = '!'; c < table.size(); ++c) table[c] = true;
  for (const char c : std::string_view("+-*^<>=:\\")) table[c] = false;
  return table;
}();

// Signs that a word processor puts in place of ASCII ones. Inside a name they would pass unseen.
bool opens_with_typographic_sign(std::string_view text) {
  if (static_cast<unsigned char>(text.front()) < 0x80) return false;
  for (const std::string_view sign : {"\u2264", "\u2265", "\u00D7", "\u22C5", "\u221E", "\uFF0B"}) {
    if (text.starts_with(sign)) return true;
  }
  return typographic_minus(text) != 0;
}

}  // namespace

LpLexer::LpLexer(const Source& source, LpWriter writer)
    : source_(&source), rest_(source.text()), writer_(writer) {
  scan();
  token_.starts_line = true;
}

LpToken LpLexer::advance() {
  source_->poll();
  const LpToken current = token_;
  scan();
  return current;
}

LpToken LpLexer::following() const {
  LpLexer ahead = *this;
  ahead.scan();
  return ahead.token_;
}

bool LpLexer::before_colon() const {
  const std::size_t next = rest_.find_first_not_of(" \t");
  return next != std::string_view::npos && rest_[next] == ':';
}

// Skips comments too, and those of C, which can be nothing else. True if a line ended.
bool LpLexer::skip_space() {
  bool new_line = false;
  while (!rest_.empty()) {
    if (is_space(rest_.front())) {
      new_line |= take(rest_, 1) == "\n";
    } else if (rest_.front() == '\\') {
      take(rest_, rest_.find('\n'));
    } else if (rest_.starts_with("/*")) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) source_->fail(rest_, "this comment has no closing '*/'");
      new_line |= take(rest_, end + 2).find('\n') != std::string_view::npos;
    } else {
      break;
    }
  }
  return new_line;
}

void LpLexer::scan() {
  token_.starts_line = skip_space();
  if (rest_.empty()) {
    token_ = {LpToken::end_of_file, source_->end(), true};
    return;
  }
  token_.indented = rest_.data() != source_->text().data() && *(rest_.data() - 1) != '\n';
  const auto emit = [this](LpToken::Kind kind, std::size_t length) {
    token_.kind = kind;
    token_.text = take(rest_, length);
  };
  const char next = rest_.size() > 1 ? rest_[1] : ' ';
  switch (rest_.front()) {
    case '+': return emit(LpToken::plus, 1);
    case '-': return next == '>' ? refuse_character() : emit(LpToken::minus, 1);
    case '*': return emit(LpToken::times, 1);
    case ':': return emit(LpToken::colon, 1);
    case '<': return emit(LpToken::at_most, next == '=' ? 2 : 1);
    case '>': return emit(LpToken::at_least, next == '=' ? 2 : 1);
    case '=':
      if (next == '<') return emit(LpToken::at_most, 2);
      if (next == '>') return emit(LpToken::at_least, 2);
      return emit(LpToken::equal, next == '=' ? 2 : 1);
    case '[': refuse_character();
    default: break;
  }
  // Cbc keeps MPS names such as ".CS1".
  if (is_digit(rest_.front()) || (rest_.front() == '.' && next != '.' && !is_letter(next))) {
    const std::size_t digits = number_length();
    if (!opens_name(digits)) return emit(LpToken::number, digits);
  }
  const std::size_t length = name_length();
  if (length == 0) refuse_character();
  if (source_->guessed_code_page() && is_continuation_byte(rest_[length - 1]) &&
      rest_.substr(length, 1).find_first_of("\\^") == 0) {
    source_->fail(rest_,
                  "the '{}' after a name may be half of a character in Shift JIS, GBK or "
                  "Big5; save the file as UTF-8",
                  rest_[length]);
  }
  emit(LpToken::name, length);
}

// Takes in a comma, which could start a name, so that "1,5x" is refused and not read as 1 ",5x".
std::size_t LpLexer::number_length() const {
  const auto at = [this](std::size_t i) { return i < rest_.size() ? rest_[i] : ' '; };
  std::size_t i = 0;
  while (is_digit(at(i)) || at(i) == '.' || at(i) == '/' ||
         ((at(i) == ',' || at(i) == '\'' || at(i) == '_') && is_digit(at(i + 1)))) {
    ++i;
  }
  if (to_lower(at(i)) != 'e') return i;
  std::size_t end = i + (at(i + 1) == '+' || at(i + 1) == '-' ? 2 : 1);
  if (!is_digit(at(end))) return i;
  while (is_digit(at(end))) ++end;
  return end;
}

// Whether the first `digits` bytes, which spell a number, are only the start of a name.
bool LpLexer::opens_name(std::size_t digits) const {
  const char next = digits < rest_.size() ? rest_[digits] : ' ';
  if (writer_ == LpWriter::pulp) {
    return kInName[static_cast<unsigned char>(next)] ||
           rest_.substr(0, digits).find('_') != std::string_view::npos;
  }
  if (next == '_') {
    source_->fail(rest_,
                  "{} is a name that starts with a digit, which LP files do not allow; rename it, "
                  "or put a blank after the coefficient",
                  shown(rest_.substr(0, name_length())));
  }
  return false;
}

std::size_t LpLexer::name_length() const {
  if (opens_with_typographic_sign(rest_)) return 0;
  if (writer_ == LpWriter::gurobi) {
    const std::string_view word = first_word(rest_);
    return word.size() - (word.ends_with(':') ? 1 : 0);
  }
  std::size_t length = 0;
  while (length < rest_.size() && kInName[static_cast<unsigned char>(rest_[length])] &&
         !opens_with_typographic_sign(rest_.substr(length)) &&
         !rest_.substr(length).starts_with("/*")) {
    ++length;
  }
  return length;
}

void LpLexer::refuse_character() const {
  const std::string_view word = first_word(rest_);
  if (const std::size_t end = rest_.find(']'); word.starts_with('[') && end != rest_.npos &&
                                               parse_number(trimmed(rest_.substr(1, end - 1)))) {
    source_->fail(word, "{} is a number in brackets, as a list or an array prints it; drop them",
                  shown(rest_.substr(0, end + 1)));
  }
  if (word.starts_with('[') || word.starts_with('^')) {
    source_->fail(word, "'{}' belongs to a quadratic term; optface solves linear programs",
                  word[0]);
  }
  if (word.starts_with("->")) {
    source_->fail(word, "'->' makes an indicator constraint; optface solves linear programs");
  }
  if (typographic_minus(word) != 0) source_->fail(word, "{}", number_fault(word));
  source_->fail(word, "{} starts with a typographic sign; write <=, >=, + or inf in ASCII",
                shown(word));
}

}  // namespace optface
