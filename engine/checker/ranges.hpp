// The ends of coordinates' ranges over a set whose generators are not listed.
#pragma once

#include <map>
#include <optional>

#include "checker/records.hpp"

namespace optface::checker {

// By coordinate of the cone and sign: its least value for 1, its greatest for -1, or no end.
using Ends = std::map<std::pair<std::size_t, int>, std::optional<mpq_class>>;

// Reads any "at" and "along" records with their ends. Requires that the cone has a point, and that
// the coordinates that `varies` leaves unmarked are constant on the set. Throws Rejected.
Ends check_ends(Records& records, const Cone& cone, const std::vector<bool>& varies);

}  // namespace optface::checker
