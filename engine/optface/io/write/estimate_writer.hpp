// An estimate, for a person or as JSON.
#pragma once

#include <string>

#include "optface/model/estimate.hpp"

namespace optface {

std::string estimate_text(const Estimate& estimate);
std::string estimate_json(const Estimate& estimate);

}  // namespace optface
