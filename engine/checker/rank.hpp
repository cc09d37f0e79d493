// Lower bounds on ranks, by sparse elimination.
//
// A minor that is not zero modulo a prime is not zero, so that is tried first. If the rank falls
// short there, the prime may be to blame, and elimination over the rationals decides.
#pragma once

#include "checker/numbers.hpp"

namespace optface::checker {

inline constexpr std::size_t kAnyRoom = SIZE_MAX;

// Throws Rejected if the rows and their fill-in take more than `room` bytes.
bool has_rank_at_least(const RowSet& rows, std::size_t width, std::size_t rank,
                       std::size_t room = kAnyRoom);

}  // namespace optface::checker
