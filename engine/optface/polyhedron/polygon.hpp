// A projection on two axes, in the order in which its boundary is drawn.
#pragma once

#include "optface/model/polygon.hpp"
#include "optface/model/projection.hpp"

namespace optface {

Polygon polygon_of(const Projection& projection);

}  // namespace optface
