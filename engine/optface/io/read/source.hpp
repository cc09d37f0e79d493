// A file being read: its text, and what there is to say about it.
//
// A place in the file is a view into the text. Lines are counted only when a message needs one,
// and each kind of remark is made once, so reading stays linear however often a file gives cause
// for it. Remarks are held until deliver(), so a reading that is abandoned prints none.
#pragma once

#include <fmt/format.h>
#include <gmpxx.h>

#include <string>
#include <string_view>
#include <vector>

#include "optface/io/read/load.hpp"
#include "optface/io/read/options.hpp"
#include "optface/model/errors.hpp"

namespace optface {

class Source {
 public:
  // All three arguments outlive the source.
  Source(const DecodedText& decoded, const std::string& file, const ReadOptions& options)
      : decoded_(&decoded), file_(&file), options_(&options) {}

  std::string_view text() const { return decoded_->text; }
  bool guessed_code_page() const { return decoded_->guessed_code_page; }
  const std::string& file() const { return *file_; }
  const ReadOptions& options() const { return *options_; }
  // For every loop over the file or the model. See Poll.
  void poll(std::size_t bytes = 0) const {
    if (options_->poll) options_->poll(bytes);
  }
  // Where no caller watches the memory, throws std::bad_alloc unless the system has `bytes` more to
  // give. GMP would abort instead.
  void require_memory(std::size_t bytes) const;
  // The place after the last word.
  std::string_view end() const;

  template <class... Args>
  [[noreturn]] void fail(std::string_view where, fmt::format_string<const Args&...> cause,
                         const Args&... args) const {
    throw FileError(file(), line_of(where), fmt::format(cause, args...));
  }
  // For a reading that may not be what the author meant.
  template <class... Args>
  void warn(std::string_view where, fmt::format_string<const Args&...> text, const Args&... args) {
    remark(where, "warning", pattern_of(text), fmt::make_format_args(args...));
  }
  // For a reading on which other programs differ.
  template <class... Args>
  void note(std::string_view where, fmt::format_string<const Args&...> text, const Args&... args) {
    remark(where, "note", pattern_of(text), fmt::make_format_args(args...));
  }
  void deliver() const;

  // Readers look for the closing keyword first, since a line that was cut has misleading faults.
  [[noreturn]] void fail_as_truncated(const char* keyword) const {
    fail(end(), "no {} line; is the file truncated?", keyword);
  }

  // Fails if `count` things of the kind `what` are more than `limit`. Polls, since all that grows
  // is counted.
  void check_limit(std::string_view where, std::size_t count, std::size_t limit,
                   const char* what) const {
    poll();
    if (count > limit) fail(where, "the file is past the limit of {} {}", limit, what);
  }

  // Counts digits that numbers hold and the file does not spell out, and fails past the limit.
  void count_implied_digits(std::string_view where, std::size_t count);

  // Fail unless `word` is a number.
  void read_number(std::string_view word, mpq_class& value, std::string_view where);
  void read_number(std::string_view word, mpq_class& value) { read_number(word, value, word); }
  mpq_class number(std::string_view word);

 private:
  struct Remark {
    const char* kind;  // its format string
    std::size_t line;
    std::string text;
    std::size_t repeats = 0;
  };

  template <class FormatString>
  static fmt::string_view pattern_of(const FormatString& text) {
#if FMT_VERSION >= 100000
    return text.get();
#else
    return text;
#endif
  }

  std::size_t line_of(std::string_view where) const;
  void remark(std::string_view where, const char* level, fmt::string_view text,
              fmt::format_args args);

  const DecodedText* decoded_;
  const std::string* file_;
  const ReadOptions* options_;
  std::vector<Remark> remarks_;
  std::size_t implied_digits_ = 0;
};

}  // namespace optface
