// The choices that the primal and the dual simplex method make in the same way.
//
// Each method *prices* to choose the head of a line of the table (a column for the primal method,
// a row for the dual), then steps along that line until a *blocker* stops it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <random>
#include <vector>

#include "optface/lp/basic_solution.hpp"
#include "optface/lp/options.hpp"

namespace optface {

// Tells the options' observer of the work of each step.
class WorkReport {
 public:
  WorkReport(const BasicSolution& solution, const SimplexOptions& options)
      : solution_(solution), options_(options), table_work_(solution.table().work()) {}
  void step_along(const TableLine& line);

 private:
  const BasicSolution& solution_;
  const SimplexOptions& options_;
  std::uint64_t table_work_;
};

// A variable that stops the step at length |gap / (denominator * rate)|.
struct Blocker {
  Blocker(std::size_t v, Integer distance, const Integer& unit, const Integer& speed);
  // The sign of this step's length less the other's.
  int compare(const Blocker& other) const;

  std::size_t variable;
  Integer gap;
  const Integer* denominator;
  const Integer* rate;
  int log_length;
};

// Leads out of a degenerate vertex without cycling.
//
// Each zero gap is widened by a random multiple of an infinitesimal (Wolfe's idea), so that steps
// of length zero still make progress in that order. Should a step be zero there too, the next
// pivot follows Bland's rule. A cycle could have only such steps, and Bland's rule has no cycles.
class Stall {
 public:
  // Without `perturb` the gaps stay zero, which leaves Bland's rule alone.
  Stall(const BasicSolution& solution, bool perturb)
      : size_(solution.size()), denominators_(solution.denominators()), perturb_(perturb) {}

  // Gives the sign that the widening of a variable must have, or nothing if its gap is not zero.
  using SignOf = std::function<std::optional<int>(std::size_t)>;
  // Does nothing if the stall has begun.
  void begin(const SignOf& sign_of);
  // Follows a step along `line`. A `lasting` pivot is one that no later pivot can undo.
  void step(const TableLine& line, const Blocker& blocker, bool lasting);

  // Requires begin().
  bool has_zero_gap(std::size_t v) const { return degenerate_[v]; }
  bool needs_blands_rule() const { return stuck_; }
  bool stops_at_once(const Blocker& blocker) const {
    return blocker.gap.is_zero() && widths_[blocker.variable].is_zero();
  }
  // Orders blockers by step length, then by number. Zero gaps require begin().
  bool precedes(const Blocker& a, const Blocker& b) const;

 private:
  std::size_t size_;
  Denominators denominators_;
  bool perturb_;
  bool active_ = false;
  bool stuck_ = false;
  RunningVector widths_;
  std::vector<bool> degenerate_;
  std::minstd_rand random_;
};

}  // namespace optface
