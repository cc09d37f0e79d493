// Confirms that a saved answer says what a proof says. Each function returns a sentence on what it
// confirmed, and throws Rejected at the first difference.
//
// Generators are judged by what they are, not by how they are written: distinct extreme rays, as
// many as the proof counts, are all of them. So their order, scale and offset along lines are free,
// and the list may come from another program.
#pragma once

#include <string>

#include "checker/proof.hpp"

namespace optface::checker {

// An .ext or .ine file, or the JSON of "optface enumerate".
std::string confirm_answer(const std::string& path, const Description& input, const Proof& proof,
                           const Poll& poll);

// The JSON of "optface solve".
std::string confirm_answer(const std::string& path, const LinearProgram& input, const Proof& proof,
                           const Poll& poll);

}  // namespace optface::checker
