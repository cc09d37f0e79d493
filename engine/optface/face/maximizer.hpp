// Many objectives over the same constraints, one after another.
#pragma once

#include <optional>

#include "optface/simplex/simplex.hpp"

namespace optface {

// Exact pivots from the last optimum are usually the quickest way to the next, but a fresh start
// from a hint wins where numbers are long. Both are timed, and the slower gets a tenth of the time.
// The choice changes no optimal value.
class Maximizer {
 public:
  // Requires feasible constraints with no costs. `start` and `control` must outlive this.
  Maximizer(LinearProgram constraints, const SimplexOptions& start, Control& control);

  const LinearProgram& constraints() const { return program_; }
  // The form is indexed by column. Returns whether it has a maximum.
  bool maximize(const SparseVector& form);
  // Where maximize() ended: at a feasible point in either case.
  const Simplex& simplex() const { return *simplex_; }

 private:
  struct Record {
    double seconds = 0;
    double runs = 0;
  };

  bool prefers_fresh_start() const;

  LinearProgram program_;
  const SimplexOptions& start_;
  Control& control_;
  std::optional<Simplex> simplex_;
  Record fresh_;
  Record warm_;
};

}  // namespace optface
