// Reads models. The content decides the format, never the name; docs/reference/formats.md has the
// rules. Every fault is a FileError that names the file, the line and the cause.
#pragma once

#include <string>
#include <string_view>

#include "optface/io/read/number.hpp"
#include "optface/io/read/options.hpp"
#include "optface/model/description.hpp"
#include "optface/model/errors.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

// MPS, CPLEX LP, SBML, COBRA's JSON, or an .ine file with an objective, whose columns are then
// named x1, x2, ... and its rows r1, r2, ... The file may be gzipped; "-" is standard input.
LinearProgram read_program(const std::string& path, const ReadOptions& options = {});

// Likewise an .ine or .ext file, the input of Normaliz or PORTA, a table of points, or a model for
// its feasible set.
Description read_polyhedron(const std::string& path, const ReadOptions& options = {});

// The same on a file's content. `file` only appears in messages.
LinearProgram parse_program(std::string_view text, const std::string& file,
                            const ReadOptions& options = {});
Description parse_polyhedron(std::string_view text, const std::string& file,
                             const ReadOptions& options = {});

// Takes no other format than .ine and .ext.
Description parse_ine_file(std::string_view text, const std::string& file,
                           const ReadOptions& options = {});

}  // namespace optface
