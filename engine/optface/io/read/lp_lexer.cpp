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

LpLexer::LpLexer(const Source& source, bool spaced)
    : source_(&source), rest_(source.text()), spaced_(spaced) {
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

// Skips comments too. True if a line ended.
bool LpLexer::skip_space() {
  bool new_line = false;
  while (!rest_.empty() && (is_space(rest_.front()) || rest_.front() == '\\')) {
    new_line |= rest_.front() == '\n';
    take(rest_, rest_.front() == '\\' ? rest_.find('\n') : 1);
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
    return emit(LpToken::number, number_length());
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

std::size_t LpLexer::name_length() const {
  if (opens_with_typographic_sign(rest_)) return 0;
  if (spaced_) {
    const std::string_view word = first_word(rest_);
    return word.size() - (word.ends_with(':') ? 1 : 0);
  }
  std::size_t length = 0;
  while (length < rest_.size() && kInName[static_cast<unsigned char>(rest_[length])] &&
         !opens_with_typographic_sign(rest_.substr(length))) {
    ++length;
  }
  return length;
}

void LpLexer::refuse_character() const {
  const std::string_view word = first_word(rest_);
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
