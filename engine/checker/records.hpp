// A certificate as a stream of records: lines that hold a keyword and then numbers.
//
// The text is untrusted. It declares no sizes, so nothing is allocated on its word, and whatever
// the checker keeps of it is charged to a budget. Every fault throws Rejected.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "checker/numbers.hpp"
#include "optface/io/read/input_file.hpp"

struct z_stream_s;

namespace optface::checker {

class Records {
 public:
  // Opens a plain or gzipped file, or standard input for "-". Throws FileError if it cannot.
  // `poll` is called before each line is read, and while the file keeps it waiting.
  Records(const std::string& path, std::size_t budget_bytes, Poll poll = {});

  // Whether the next record has this keyword. The current one must have been used up.
  bool is_next(std::string_view keyword);
  // Likewise, and moves to it if it has.
  bool accept(std::string_view keyword);
  void expect(std::string_view keyword);
  void expect_end_of_file();

  // Each of these takes fields from the current record.
  bool has_field() const { return !fields_.empty(); }
  std::string_view word();
  std::size_t index_below(std::size_t limit);
  mpz_class integer();
  void dense(Dense& x);              // exactly x.size() integers
  Sparse sparse(std::size_t width);  // all that remain, each as index:value
  // Likewise, for a vector that is not kept: it must fit the budget, and takes nothing from it.
  Sparse passing_sparse(std::size_t width);

  void charge(std::size_t bytes);
  void charge(const mpz_class& kept);
  // The bytes that are left, for work that gives its memory back.
  std::size_t room() const { return budget_; }

  // The number of the last line read.
  std::size_t line() const { return line_number_; }

 private:
  bool fill_buffer();
  void read_first_block();
  bool unpack_block();
  void read_line();
  void parse(std::string_view text, mpz_class& value);

  InputFile file_;
  std::shared_ptr<z_stream_s> unpacker_;  // if the file is gzipped
  std::string packed_;                    // its input
  std::string buffer_;
  std::string_view unread_;  // within buffer_
  std::string line_;
  std::string_view fields_;  // within line_: what is left of the current record
  std::string digits_;
  bool waiting_ = false;  // line_ holds a record that has not been accepted yet
  std::size_t line_number_ = 0;
  std::size_t budget_;
  Poll poll_;
};

}  // namespace optface::checker
