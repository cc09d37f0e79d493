// An OutputFile as a std::ostream. The file's exceptions pass through.
#pragma once

#include <ostream>
#include <streambuf>

#include "optface/io/write/output_file.hpp"

namespace optface {

class OutputStream final : private std::streambuf, public std::ostream {
 public:
  explicit OutputStream(OutputFile& file) : std::ostream(this), file_(file) { exceptions(badbit); }

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    file_.write({text, static_cast<std::size_t>(size)});
    return size;
  }
  int overflow(int c) override {
    const char byte = static_cast<char>(c);
    file_.write({&byte, 1});
    return c;
  }
  int sync() override {
    file_.flush();
    return 0;
  }

  OutputFile& file_;
};

}  // namespace optface
