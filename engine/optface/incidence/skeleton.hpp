// The graph of a pointed cone, from its incidences alone.
//
// Two extreme rays are *neighbours* if they span a face, which is so exactly when no third lies on
// all their common facets. In dimension d they then have at least d - 2 of those. A *simple* ray
// lies on just d - 1 facets and has a neighbour for each one that is left out, so simple rays find
// each other in a hash table. Any other ray looks up the rays that pass the count, and its
// neighbours are those among them whose common facets are maximal.
//
// The dual cone has the transposed incidences, so the same code says which facets are adjacent.
#pragma once

#include "optface/model/relations.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

// `facets_at` lists the facets at each extreme ray, and `rays_on` is its transpose. Each ray and
// each facet must be there exactly once. Returns each ray's neighbours. Throws Stopped.
IndexLists find_neighbours(const IndexLists& facets_at, const IndexLists& rays_on,
                           std::size_t dimension, Control& control);

}  // namespace optface
