// Reads a basis file, as MPS or as HiGHS writes it; engine/docs/reference/formats.md has the rules.
#pragma once

#include <string>
#include <string_view>

#include "optface/io/read/options.hpp"
#include "optface/model/basis.hpp"
#include "optface/model/errors.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

// The file names the columns and rows of `program`. It may be gzipped; "-" is standard input.
Basis read_basis(const std::string& path, const LinearProgram& program, const Poll& poll = {});

// The same on a file's content. `file` only appears in messages.
Basis parse_basis(std::string_view text, const std::string& file, const LinearProgram& program,
                  const Poll& poll = {});

}  // namespace optface
