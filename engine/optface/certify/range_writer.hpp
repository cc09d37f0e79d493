// The proof of an optimal set's ranges, where no list of its generators gives them.
#pragma once

#include "optface/certify/record_writer.hpp"
#include "optface/model/solution.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// Finds the known ranges of `set` again, on the rows of its cone, and writes for each end a point
// and multipliers, or a ray. Coordinates on a line need none. Throws Stopped, between two ends.
void write_range_proofs(const OptimalSet& set, const cones::Cone& cone, RecordWriter& out,
                        const CertificateOptions& options, Control& control);

}  // namespace optface
