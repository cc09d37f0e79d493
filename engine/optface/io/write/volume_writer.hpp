// The answer of `optface volume`.
#pragma once

#include <string>

#include "optface/model/description.hpp"
#include "optface/model/stop_reason.hpp"
#include "optface/model/volume.hpp"

namespace optface {

// A stopped run has no volume, and says so.
std::string volume_text(const std::optional<Volume>& volume, StopReason reason,
                        const Description& input);
std::string volume_json(const std::optional<Volume>& volume, StopReason reason,
                        const Description& input);

}  // namespace optface
