// Many objectives over the same constraints, one after another.
//
// Each search goes on from where the last ended. On a large program Clp takes those steps in
// floating point, and the exact method only confirms or repairs the basis that it reaches.
#pragma once

#include <optional>

#include "optface/lp/hint/clp_guide.hpp"
#include "optface/lp/simplex.hpp"

namespace optface {

class Maximizer {
 public:
  // Requires feasible constraints with no costs. They and `control` must outlive this.
  Maximizer(const LinearProgram& constraints, const SimplexOptions& start, Control& control);

  // The form is indexed by column. Returns whether it has a maximum.
  bool maximize(const SparseVector& form);
  // Where maximize() ended: at a feasible point in either case.
  const Simplex& simplex() const { return simplex_; }

 private:
  const LinearProgram& constraints_;
  std::optional<ClpGuide> guide_;
  Simplex simplex_;
  Basis last_hint_;
};

}  // namespace optface
