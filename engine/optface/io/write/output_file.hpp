// Where an answer goes: standard output or a path, through one buffer.
//
// A regular file is built beside its destination and takes its place only in commit(), so a run
// that fails leaves the old file as it was. Symbolic links are followed and permissions are kept.
// Devices, FIFOs and names of open descriptors such as /dev/stdout are written directly.
//
// A failed write is a FileError. A reader that went away is a ClosedPipe, provided the process
// ignores SIGPIPE. Once the run is stopped, a reader that takes nothing for a moment is given up:
// the rest of the output is dropped, and is_cut() says so.
#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <cstring>
#include <exception>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace optface {

class ClosedPipe : public std::exception {
 public:
  const char* what() const noexcept override { return "the reader closed the pipe"; }
};

// Throws FileError if writing to `output` would destroy the file `input`, under whatever name.
// "-" stands for standard output and standard input.
void check_output_is_not_input(const std::string& output, const std::string& input);

// Where a partial result goes if `path` is a file that holds something.
std::optional<std::string> place_for_partial(const std::string& path);

class Control;
class OpenFile;

class OutputFile {
 public:
  // "-" or an empty path is standard output. Fails at once if the path cannot be written.
  // Without `control`, it waits for a reader for ever.
  explicit OutputFile(const std::string& path = "-", const Control* control = nullptr);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  // Drops whatever was not committed or flushed.
  ~OutputFile();

  void write(std::string_view text) {
    if (text.size() > capacity_ - used_) return write_past_buffer(text);
    if (!text.empty()) std::memcpy(buffer_.get() + used_, text.data(), text.size());
    used_ += text.size();
  }

  // For formatting in place: fill at most `size` bytes at room(size), then pass their end to
  // advance().
  char* room(std::size_t size) {
    if (size > capacity_ - used_) make_room(size);
    return buffer_.get() + used_;
  }
  void advance(const char* end) { used_ = end - buffer_.get(); }

  // Leaves `width` bytes for text that is known only later, such as a row count. One field may be
  // open at a time. A file is patched in place; for a pipe or a terminal, what follows the field
  // waits in a nameless temporary file.
  void reserve_field(std::size_t width);
  // Pads `text` with blanks on the right.
  void fill_field(std::string text);

  // Lets a reader of standard output see what was written, up to an open field.
  void flush();
  // Ends the output. No field may be open.
  void commit();
  // The same for a partial result, which leaves an existing file as it was. If it went to
  // place_for_partial(), returns a sentence that says so.
  [[nodiscard]] std::optional<std::string> commit_partial();
  bool is_cut() const;

 private:
  template <class Create>
  int name_draft(Create create);
  void open_draft(const struct stat* old);
  bool rename_draft();
  bool holds_back() const { return field_width_ && !field_offset_; }
  void write_unbuffered(std::string_view bytes);
  void make_room(std::size_t size);
  void write_past_buffer(std::string_view text);

  std::string name_;
  std::unique_ptr<OpenFile> file_;
  std::filesystem::path target_;  // the regular file that commit() replaces, if any
  std::filesystem::path draft_;   // the name of file_ until then, if it has one
  bool beside_target_ = false;
  std::optional<std::size_t> field_width_;
  std::optional<off_t> field_offset_;  // if the open field can be patched in place
  std::unique_ptr<OpenFile> spool_;    // if not, what follows the field
  std::size_t capacity_;
  std::size_t used_ = 0;
  std::unique_ptr<char[]> buffer_;
};

}  // namespace optface
