// The bytes of a file as they come. A pipe or a FIFO that keeps its reader waiting, or has no
// writer yet, does not keep it from heeding its limits.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "optface/io/read/options.hpp"

namespace optface {

// What messages call the file at `path`.
inline std::string input_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

class InputFile {
 public:
  // "-" is standard input. This and read() throw FileError.
  InputFile(const std::string& path, Poll poll);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  // Known only for a regular file.
  std::optional<std::size_t> size() const { return size_; }
  // Fills the start of `block`, and returns how much: 0 only at the end of the file.
  std::size_t read(std::span<char> block);

 private:
  std::string name_;
  Poll poll_;
  int descriptor_;
  std::optional<std::size_t> size_;
};

}  // namespace optface
