// Lines and words of decoded text, in which a blank is a space or a tab and '\n' ends a line.
// Results are views into the text, even when empty, so that each still knows its line.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "optface/model/linear_program.hpp"

namespace optface {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t'; }
constexpr bool is_continuation_byte(char c) { return (c & 0xC0) == 0x80; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }
constexpr bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }

inline void append_utf8(std::string& text, char32_t c) {
  const int more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  constexpr unsigned char kLead[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLead[more] | c >> 6 * more);
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (c >> 6 * i & 0x3F));
}

// Removes the first `count` bytes of `text`, or all of it, and returns them.
inline std::string_view take(std::string_view& text, std::size_t count) {
  const std::string_view head = text.substr(0, count);
  text.remove_prefix(head.size());
  return head;
}

template <class Predicate>
std::string_view take_while(std::string_view& text, Predicate holds) {
  std::size_t count = 0;
  while (count < text.size() && holds(text[count])) ++count;
  return take(text, count);
}

inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = take(text, text.find('\n'));
  take(text, 1);
  return line;
}

inline void skip_empty_lines(std::string_view& text) {
  take_while(text, [](char c) { return c == '\n'; });
}

// Empty once only white space is left.
inline std::string_view take_word(std::string_view& text) {
  take_while(text, [](char c) { return is_space(c); });
  return take_while(text, [](char c) { return !is_space(c); });
}

inline std::string_view first_word(std::string_view text) { return take_word(text); }

inline std::string_view trimmed(std::string_view text) {
  take_while(text, is_space);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

inline bool is_count(std::string_view word) {
  return !word.empty() && std::all_of(word.begin(), word.end(), is_digit);
}

// Keywords match in any case. They are given in lower case.
inline bool is_keyword(std::string_view word, std::string_view keyword) {
  return std::equal(word.begin(), word.end(), keyword.begin(), keyword.end(),
                    [](char c, char k) { return to_lower(c) == k; });
}

inline bool is_any_of(std::string_view word, std::initializer_list<std::string_view> keywords) {
  return std::any_of(keywords.begin(), keywords.end(),
                     [word](std::string_view keyword) { return is_keyword(word, keyword); });
}

// Whether the keyword stands anywhere with no letter beside it. Looks from the end.
inline bool holds_keyword(std::string_view text, std::string_view keyword) {
  for (std::size_t end = text.size(); end > 0;) {
    std::size_t start = end;
    while (start > 0 && is_letter(text[start - 1])) --start;
    if (is_keyword(text.substr(start, end - start), keyword)) return true;
    end = start == end ? end - 1 : start;
  }
  return false;
}

inline std::optional<Sense> sense_named(std::string_view word) {
  if (is_any_of(word, {"max", "maximize", "maximise", "maximum"})) return Sense::maximize;
  if (is_any_of(word, {"min", "minimize", "minimise", "minimum"})) return Sense::minimize;
  return std::nullopt;
}

// A piece of the file as a message shows it: in quotes, and cut short if it is long.
inline std::string shown(std::string_view word) {
  std::size_t length = std::min<std::size_t>(word.size(), 60);
  while (length > 0 && length < word.size() && is_continuation_byte(word[length])) --length;
  return std::string("'")
      .append(word.substr(0, length))
      .append(length < word.size() ? "...'" : "'");
}

}  // namespace optface
