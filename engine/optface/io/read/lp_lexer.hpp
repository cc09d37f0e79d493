// The tokens of CPLEX LP. A lexer is a cheap value: copy it to look ahead.
#pragma once

#include <string_view>

#include "optface/io/read/source.hpp"

namespace optface {

struct LpToken {
  enum Kind { number, name, plus, minus, times, colon, at_most, at_least, equal, end_of_file };

  Kind kind = end_of_file;
  std::string_view text;
  bool starts_line = false;
  bool indented = false;

  bool is_sign() const { return kind == plus || kind == minus; }
  bool is_comparison() const { return kind == at_most || kind == at_least || kind == equal; }
};

class LpLexer {
 public:
  // With `spaced`, only a blank ends a name: Gurobi leaves signs inside names.
  LpLexer(const Source& source, bool spaced);

  const LpToken& token() const { return token_; }
  const LpToken* operator->() const { return &token_; }
  // Returns the current token and moves on. Fails on what no linear program holds.
  LpToken advance();
  LpToken following() const;
  // Whether the next character after the token and any blanks is a colon.
  bool before_colon() const;

 private:
  bool skip_space();
  void scan();
  std::size_t number_length() const;
  std::size_t name_length() const;
  [[noreturn]] void refuse_character() const;

  const Source* source_;
  std::string_view rest_;
  bool spaced_;
  LpToken token_;
};

}  // namespace optface
