// Settles bounds by proofs that floating point suggests (lp/hint/facet_guide).
//
// A point that violates one bound alone shows it to be a facet. The point is a vector of doubles,
// taken as exact, and each sign at it is settled under a proven error bound. A list of other bounds
// shows it redundant if it is a nonnegative sum of them. If the sum has room to spare, weights in
// doubles prove that under the same error bound; if not, they are solved for exactly. A bound whose
// proof fails stays open, so no result rests on the advice.
#pragma once

#include <set>

#include "optface/polyhedron/implication.hpp"

namespace optface {

using BoundSet = std::set<BoundName>;

// Removes the bounds that are proved redundant, and adds those that are proved facets to `facets`.
// Requires full dimension, distinct ids, and a table at a vertex. It may no longer be at one after.
// `sparse`, if not null, is its SparseForm.
void settle_bounds_by_advice(Polyhedron& polyhedron, const Polyhedron* sparse, BoundSet& facets,
                             Control& control);

}  // namespace optface
