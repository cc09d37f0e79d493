// Formats that optface knows and does not read. Each function returns a sentence that names the
// format and the way to convert it, or null.
#pragma once

#include <string_view>

#include "optface/io/read/source.hpp"

namespace optface {

const char* foreign_binary_format(std::string_view bytes);

// For a text that has no closing keyword of a format that is read.
const char* foreign_text_format(const Source& source);

}  // namespace optface
