// The lines of an .ine or .ext file outside its matrix. lrs and cddlib read them word by word, so
// an option may follow another, or a title. What is plainly an option is obeyed or remarked on, and
// prose that may be one draws a warning.
#pragma once

#include <string_view>
#include <vector>

#include "optface/io/read/ine_operations.hpp"
#include "optface/io/read/source.hpp"
#include "optface/model/description.hpp"

namespace optface {

bool opens_ine_comment(std::string_view word);
bool opens_like_number(std::string_view word);

// Each keyword is a place in the file, and empty unless it was met.
struct IneOptions {
  Representation representation = Representation::inequalities;
  std::string_view begin;
  std::string_view nonnegative;
  std::vector<std::string_view> linearities;  // row numbers
  std::string_view objective_word;
  std::string_view objective;  // the text that follows it
  OperationLines operations;
};

class IneOptionReader {
 public:
  // With `as_program` the objective is used, and draws no note.
  IneOptionReader(Source& source, bool as_program) : source_(source), as_program_(as_program) {}

  // Returns the text after `begin`.
  std::string_view read_opening();
  // `text` is what follows `end`.
  IneOptions read_closing(std::string_view text) &&;

 private:
  void read_line();
  bool is_option_here(std::string_view word, bool follows_prose) const;
  void read_option(std::string_view word, bool follows_prose);
  void read_linearities(std::string_view keyword);
  void declare(std::string_view word, bool follows_prose);
  void remark_on_ignored(std::string_view word);
  void remark_on_prose(std::string_view word, bool is_first);

  Source& source_;
  bool as_program_;
  std::string_view rest_;
  IneOptions options_;
  bool is_declared_ = false;  // by more than the end of a title
  bool has_linearity_line_ = false;
  std::string_view doubtful_;  // prose that makes the file a V-representation for lrs
};

}  // namespace optface
