// The certificate of a solved linear program, in the format of docs/reference/certificates.md.
#pragma once

#include "optface/certify/options.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/solution.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// Certifies the stages, the outcome and whatever is finished of each optimal set. The solution must
// have been found with SolveOptions::witnesses. A stop only shortens the proof.
Certified certify_solution(const LinearProgram& model, const Solution& solution,
                           const CertificateOptions& options, Control& control);

}  // namespace optface
