// Why an answer is incomplete.
#pragma once

namespace optface {

enum class StopReason { none, time_limit, memory_limit, interrupted };

}  // namespace optface
