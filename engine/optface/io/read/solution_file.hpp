// Reads a solution that HiGHS, Cbc, Clp, GLPK or Gurobi wrote, or names and values as CSV or JSON.
// The content decides; engine/docs/reference/solver-files.md has the rules.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "optface/io/read/options.hpp"
#include "optface/model/errors.hpp"
#include "optface/model/linear_program.hpp"

namespace optface {

// A value for each column of `program`. The file may be gzipped; "-" is standard input.
std::vector<mpq_class> read_solution(const std::string& path, const LinearProgram& program,
                                     const ReadOptions& options = {});

// The same on a file's content. `file` only appears in messages.
std::vector<mpq_class> parse_solution(std::string_view text, const std::string& file,
                                      const LinearProgram& program,
                                      const ReadOptions& options = {});

}  // namespace optface
