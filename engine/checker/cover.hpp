// The proof that nothing is missing: the cover theorem of docs/reference/certificates.md.
//
// It speaks of *points* and *walls*, where each wall is a linear form that is nonnegative on each
// point, in a space of dimension at most D. They are the generators and the rows of a cone, or the
// other way round. All that is needed of them is which points lie on which wall.
#pragma once

#include "checker/records.hpp"

namespace optface::checker {

// Reads the rest of a "cover" record and the cells that follow, and returns D. If the caller
// proves that the space has dimension at most D, the generators generate the whole cone.
std::size_t check_cover(Records& records, const std::vector<Indices>& tight_rows,
                        std::size_t row_count, std::size_t width);

}  // namespace optface::checker
