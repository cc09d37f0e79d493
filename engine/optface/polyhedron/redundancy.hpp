// Drops the bounds that the others imply. A stop leaves the table unusable.
//
// A bound is redundant if its variable cannot pass it even when it is lifted. That is a linear
// program for each bound. Each starts where the last one ended and takes the nearest bound, so most
// need only a few pivots.
#pragma once

#include <functional>

#include "optface/lp/options.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// All require a table at a vertex, and leave it minimal and at the same vertex.

// Requires full dimension too.
void drop_redundant_bounds(Polyhedron& polyhedron, const SimplexOptions& options, Control& control);

// Makes another statement of the same set, with fewer or shorter numbers: the same variables with
// the same bounds and origin, and further ones that are free or are fixed by equations.
using SparseForm = std::function<Polyhedron()>;

// For a table whose pivots may be slow, and whose ids are distinct. If a little work on it is not
// enough, floating point suggests proofs (guided_redundancy), as far as hint/policy allows. The
// programs for the bounds that are left then run on the sparse form.
void drop_redundant_bounds(Polyhedron& polyhedron, const SparseForm& sparse_form,
                           const SimplexOptions& options, Control& control);

// For the rows of a file, which may be many more than the facets. Floating point suggests the
// proofs at once, and a redundant row then costs time only for the facets. `stated` is the same set
// with the same ids, from any origin.
void drop_redundant_rows(Polyhedron& polyhedron, const Polyhedron& stated, Control& control);

// Finds the affine hull first.
void make_minimal(Polyhedron& polyhedron, const SimplexOptions& options, Control& control);

}  // namespace optface
