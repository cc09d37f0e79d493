// A follower's side of a search across processes. dispatcher.hpp describes the exchange.
#pragma once

#include <functional>
#include <string_view>

#include "optface/model/generators.hpp"
#include "optface/runtime/control.hpp"
#include "optface/runtime/parallel/cluster.hpp"

namespace optface {

// Does the leader's jobs until it is dismissed. If `control` stops, so does the leader.
// `make_format` takes a RowFormat's recipe.
void serve_root_rank(Cluster& cluster,
                     const std::function<RowFormat(std::string_view)>& make_format,
                     Control& control);

}  // namespace optface
