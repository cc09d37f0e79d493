// The certificate of a solved linear program, in the format of docs/reference/certificates.md.
#pragma once

#include "optface/certify/options.hpp"
#include "optface/lp/simplex.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"

namespace optface {

// Certifies the outcome and whatever is finished of each optimal set. The solution must have been
// found with SolveOptions::witnesses. A program with no optimum is solved again, with `simplex`,
// for its Farkas vector or ray. A stop only shortens the proof.
Certified certify_solution(const LinearProgram& lp, const Solution& solution,
                           const SimplexOptions& simplex, const CertificateOptions& options,
                           Control& control);

}  // namespace optface
