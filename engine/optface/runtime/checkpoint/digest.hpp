// A short text that stands for an input in a checkpoint. It depends on the numbers and the names,
// not on how the file was saved.
//
// It serves only to tell the user of a mix-up: each enumeration's rows are compared in full.
#pragma once

#include <string>

#include "optface/model/description.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

std::string digest_of(const Description& polyhedron);
std::string digest_of(const LinearProgram& program);

}  // namespace optface
