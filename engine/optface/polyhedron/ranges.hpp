// Each coordinate's minimum and maximum over a polyhedron, by at most two linear programs.
#pragma once

#include <functional>
#include <map>

#include "optface/lp/options.hpp"
#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// By coordinate, for those that some column moves: its rates in the nonbasic variables.
std::map<std::size_t, SparseVector> coordinate_forms(const Polyhedron& polyhedron);

// The proof of one end of a range, in the polyhedron's own columns and rows. Let c be the
// coordinate's rates for its upper end, and their negatives for its lower.
struct RangeWitness {
  SparseVector point;  // feasible; it attains the end, if there is one
  // If there is an end: by row, a y that is positive only where the point meets an upper bound and
  // negative only where it meets a lower, as c - y A is on the columns.
  SparseVector multipliers;
  SparseVector ray;  // if not: a direction that no bound stops, with c . ray > 0
};

// No two calls of its functions overlap.
struct RangeRequest {
  // Is given each range as soon as it is known.
  std::function<void(std::size_t coordinate, Range)> report;
  // By coordinate: those that are asked for, if not all, and those known to have no end.
  const std::vector<bool>* wanted = nullptr;
  const std::vector<bool>* is_on_line = nullptr;
  // If set, is given the proof of each end, except on lines. That rules out presolve.
  std::function<void(std::size_t coordinate, bool upper, const RangeWitness&)> witness{};
};

// For the coordinates that some column moves. Requires a polyhedron that is not empty.
void find_ranges(const Polyhedron& polyhedron, const RangeRequest& request,
                 const SimplexOptions& options, Control& control);

}  // namespace optface
