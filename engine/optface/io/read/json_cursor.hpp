// Walks through JSON in place. Unlike a general parser, it gives a number as its digits, however
// many, takes Python's Infinity, and knows the place of each value. A cursor is a cheap value: copy
// it to come back.
#pragma once

#include <string>
#include <string_view>

#include "optface/io/read/source.hpp"

namespace optface {

class JsonCursor {
 public:
  explicit JsonCursor(const Source& source) : source_(&source), rest_(source.text()) {}

  // The text from the next value on.
  std::string_view place();

  // Each of these takes one value, and fails if it is of another kind. `what` names it.
  // `read_value(key)` and `read_item()` must take one value each.
  template <class ReadValue>
  void read_object(const char* what, ReadValue read_value) {
    for (bool more = open('{', '}', what); more; more = next('}')) {
      const std::string key = read_string("a key");
      expect(':');
      read_value(key);
    }
  }
  template <class ReadItem>
  void read_list(const char* what, ReadItem read_item) {
    for (bool more = open('[', ']', what); more; more = next(']')) read_item();
  }
  std::string read_string(const char* what);
  // A number or a literal, as written, or what a string holds.
  std::string_view read_word(const char* what);
  void skip();

  void expect_end();

 private:
  [[noreturn]] void expected(std::string_view what);
  bool accept(char c);
  void expect(char c);
  bool open(char opening, char closing, const char* what);
  bool next(char closing);
  std::string_view take_quoted();
  char32_t take_code_unit(std::string_view& text) const;

  const Source* source_;
  std::string_view rest_;
  std::size_t depth_ = 0;
};

}  // namespace optface
