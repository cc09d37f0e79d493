// The constraints of a program, with no objective, in a file that other programs read.
#pragma once

#include <functional>
#include <string>

#include "optface/io/write/output_file.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

enum class ModelFormat { lp, mps, ine };

// By the suffix. Throws FileError if it is none of the three.
ModelFormat model_format_of(const std::string& path);

// Requires a feasible program. The columns keep their order. `warn` hears of each kind of name or
// number that the format cannot hold as it is.
void write_model(OutputFile& out, ModelFormat format, const LinearProgram& program,
                 const std::function<void(const std::string&)>& warn, const Control& control);

// Comments to stand above a model, if it comes from a `source` that was relaxed or snapped.
void write_notices(OutputFile& out, ModelFormat format, const LinearProgram& source);

}  // namespace optface
