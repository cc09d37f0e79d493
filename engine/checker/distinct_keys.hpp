// Readers of JSON differ on which of two equal keys counts, so an answer may not have any.
#pragma once

#include <string>

namespace optface::checker {

// Throws Rejected if an object in this valid JSON has a key twice.
void require_distinct_keys(const std::string& text);

}  // namespace optface::checker
