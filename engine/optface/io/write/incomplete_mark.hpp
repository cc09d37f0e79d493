// Recognises a saved answer of a stopped run. Every format of an answer says so near its end.
#pragma once

#include <string>

namespace optface {

// False also if there is no such regular file, or it cannot be read.
bool is_marked_incomplete(const std::string& path);

}  // namespace optface
