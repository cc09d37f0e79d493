// Faults in what the user gave us. The command line prints them and exits with status 2.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <system_error>

namespace optface {

// A file that cannot be read, understood or written.
class FileError : public std::runtime_error {
 public:
  FileError(const std::string& file, const std::string& cause)
      : std::runtime_error(file + ": " + cause) {}
  FileError(const std::string& file, std::size_t line, const std::string& cause)
      : FileError(file + ':' + std::to_string(line), cause) {}

  // The system refused to `action` the file, with this errno.
  static FileError refused(const std::string& file, const std::string& action, int number) {
    const std::error_code code(number, std::generic_category());
    FileError error(file, "cannot " + action + ": " + code.message());
    error.code_ = code;
    return error;
  }

  std::error_code code() const { return code_; }

 private:
  std::error_code code_;
};

}  // namespace optface
