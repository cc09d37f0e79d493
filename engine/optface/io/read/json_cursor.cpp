#include "optface/io/read/json_cursor.hpp"

#include <charconv>

#include "optface/io/read/limits.hpp"
#include "optface/io/read/words.hpp"

namespace optface {

std::string_view JsonCursor::place() {
  take_while(rest_, is_space);
  return rest_;
}

void JsonCursor::expected(std::string_view what) {
  if (place().empty()) source_->fail(source_->end(), "the JSON ends early; is the file truncated?");
  source_->fail(rest_, "expected {} in this JSON, found {}", what, shown(first_word(rest_)));
}

bool JsonCursor::accept(char c) {
  if (!place().starts_with(c)) return false;
  take(rest_, 1);
  return true;
}

void JsonCursor::expect(char c) {
  if (!accept(c)) expected(shown({&c, 1}));
}

bool JsonCursor::open(char opening, char closing, const char* what) {
  if (!accept(opening)) expected(what);
  if (accept(closing)) return false;
  source_->check_limit(rest_, ++depth_, limits::kNesting, "levels of nesting");
  return true;
}

bool JsonCursor::next(char closing) {
  source_->poll();
  if (accept(',')) return true;
  if (!accept(closing)) expected("',' or " + shown({&closing, 1}));
  --depth_;
  return false;
}

// After the opening quote. Escapes stay as they are.
std::string_view JsonCursor::take_quoted() {
  std::size_t length = 0;
  for (; length < rest_.size() && rest_[length] != '"'; ++length) {
    if (rest_[length] == '\n') source_->fail(rest_, "a string is not closed on its line");
    if (rest_[length] == '\\') ++length;
  }
  const std::string_view quoted = take(rest_, length);
  expect('"');
  return quoted;
}

char32_t JsonCursor::take_code_unit(std::string_view& text) const {
  const std::string_view digits = take(text, 4);
  unsigned unit = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16).ptr !=
      digits.data() + 4) {
    source_->fail(digits, "'\\u' needs four hexadecimal digits");
  }
  return unit;
}

std::string JsonCursor::read_string(const char* what) {
  constexpr std::string_view kEscapes = "\"\\/bfnrt";
  constexpr std::string_view kEscaped = "\"\\/\b\f\n\r\t";
  if (!accept('"')) expected(what);
  std::string text;
  for (std::string_view quoted = take_quoted(); !quoted.empty();) {
    text += take(quoted, quoted.find('\\'));
    const std::string_view escape = take(quoted, 2);
    if (escape.empty()) break;
    if (escape == "\\u") {
      char32_t c = take_code_unit(quoted);
      if (c >> 10 == 0xD800 >> 10 && quoted.starts_with("\\u")) {  // a surrogate pair
        take(quoted, 2);
        c = 0x10000 + ((c & 0x3FF) << 10) + (take_code_unit(quoted) & 0x3FF);
      }
      append_utf8(text, c);
    } else if (const std::size_t k = kEscapes.find(escape.back()); k != std::string_view::npos) {
      text += kEscaped[k];
    } else {
      source_->fail(escape, "a string has a backslash that starts no escape");
    }
  }
  return text;
}

std::string_view JsonCursor::read_word(const char* what) {
  if (accept('"')) return take_quoted();
  const std::string_view word = take_while(rest_, [](char c) {
    return is_digit(c) || is_letter(c) || c == '-' || c == '+' || c == '.';
  });
  if (word.empty()) expected(what);
  return word;
}

void JsonCursor::skip() {
  if (place().starts_with('{')) return read_object("", [this](const std::string&) { skip(); });
  if (rest_.starts_with('[')) return read_list("", [this] { skip(); });
  read_word("a value");
}

void JsonCursor::expect_end() {
  if (!place().empty())
    source_->fail(rest_, "text follows the JSON; a file holds one object or list");
}

}  // namespace optface
