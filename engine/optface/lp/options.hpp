// How the simplex method is to start and to pivot. No option changes an optimal value or set.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "optface/lp/hint/hint.hpp"

namespace optface {

enum class TableKind { automatic, dense, sparse };

enum class HintUse { automatic, never, always };

struct SimplexOptions {
  std::optional<Basis> basis{};           // if set, the start
  HintUse use_hint = HintUse::automatic;  // see hint/policy.hpp
  HintSource hint{};                      // if empty, Clp with refinement
  TableKind table = TableKind::automatic;
  bool perturb = true;  // if not, Bland's rule alone leads out of degenerate vertices
  // Is told of each step's work, in units of about a nanosecond. It may throw.
  std::function<void(std::uint64_t)> on_work{};
  // Reach the basis that a checkpoint of format 1 stands on, by the rules of that release.
  bool rules_of_format_1 = false;
};

}  // namespace optface
