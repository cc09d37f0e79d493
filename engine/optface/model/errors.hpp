// Faults in what the user gave us. The command line prints them and exits with status 2.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace optface {

// A file that cannot be read, understood or written.
class FileError : public std::runtime_error {
 public:
  FileError(const std::string& file, const std::string& cause)
      : std::runtime_error(file + ": " + cause) {}
  FileError(const std::string& file, std::size_t line, const std::string& cause)
      : FileError(file + ':' + std::to_string(line), cause) {}
};

}  // namespace optface
