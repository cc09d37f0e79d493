// From a path to text. Every reader gets its input here, so none of them knows about compression,
// encodings or line ends.
#pragma once

#include <string>
#include <string_view>

#include "optface/io/read/input_file.hpp"

namespace optface {

// The bytes of a file, or of standard input for "-", unpacked if they are gzipped.
std::string load_bytes(const std::string& path, const Poll& poll = {});

// Valid UTF-8 with no byte-order mark, whose only control characters are tabs and '\n'.
// The bytes may be UTF-8, UTF-16 or UTF-32; those that are none of these are taken as
// Windows-1252, which contains Latin-1.
struct DecodedText {
  std::string text;
  bool guessed_code_page = false;
};
DecodedText decode_text(std::string bytes, const std::string& file, const Poll& poll = {});

// Whether `text` is UTF-8 without control characters.
bool is_printable(std::string_view text);

}  // namespace optface
