// A worker rank's side of a search across processes. root_rank.hpp describes the exchange.
#pragma once

#include <functional>
#include <string_view>

#include "optface/model/generators.hpp"
#include "optface/runtime/control.hpp"
#include "optface/runtime/parallel/cluster.hpp"

namespace optface {

// Does the root rank's jobs until it is shut down. If `control` stops, so does the root rank.
// `make_format` takes a RowFormat's recipe.
void serve_root_rank(Cluster& cluster,
                     const std::function<RowFormat(std::string_view)>& make_format,
                     Control& control);

}  // namespace optface
