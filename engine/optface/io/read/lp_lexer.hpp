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

// Those whose files mean something else than CPLEX would read.
enum class LpWriter {
  other,
  gurobi,    // leaves signs inside names, so that only a blank ends one
  pulp,      // lets a name start with a digit, and puts a blank after each coefficient
  or_tools,  // leaves out a lower bound of -infinity
};

class LpLexer {
 public:
  LpLexer(const Source& source, LpWriter writer);

  LpWriter writer() const { return writer_; }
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
  bool opens_name(std::size_t digits) const;
  [[noreturn]] void refuse_character() const;

  const Source* source_;
  std::string_view rest_;
  LpWriter writer_;
  LpToken token_;
};

}  // namespace optface
