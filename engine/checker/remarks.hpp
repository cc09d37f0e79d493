// What an .ext or .ine answer says beside its rows: comments, and all that follows "end".
#pragma once

#include <string>

#include "checker/proof.hpp"

namespace optface::checker {

// Rejects a false count such as "* vertices: 99". Returns the verdict's line on the other remarks,
// which are not checked, or nothing if there are none.
std::string confirm_remarks(const std::string& text, const Proof& proof);

}  // namespace optface::checker
