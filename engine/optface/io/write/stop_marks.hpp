// The marks by which every format of an answer says, near its end, that its run was stopped.
#pragma once

#include <string>

#include "optface/runtime/control.hpp"

namespace optface {

// As JSON and CSV give it, such as "time_limit".
const char* stop_word(StopReason reason);

// Whether a saved answer has such a mark. False also if it is no regular file, or cannot be read.
bool is_marked_incomplete(const std::string& path);

}  // namespace optface
