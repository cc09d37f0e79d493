// Separation for a pointed cone {x : A x >= 0}: given a form h, an extreme ray with h x < 0.
//
// This is the dual simplex method for "minimise c x subject to A x >= 0 and h x = -1". Any c that
// bounds the problem will do, so it is the sum of the rows of the first basis, which is then dual
// feasible at once. Those rows, in turn, also break ties, so the method cannot cycle. It keeps only
// the d directions dual to the basis and never changes A: a pivot costs O(d^2), plus the search for
// a violated row.
#pragma once

#include <optional>

#include "optface/enumerate/double_description/vector_list.hpp"
#include "optface/enumerate/double_description/work_account.hpp"

namespace optface {

class RayFinder {
 public:
  enum class State { searching, found, none };

  // Requires rows of full rank, which must outlive the finder.
  RayFinder(const VectorList& rows, WorkAccount& work, Control& control);

  // Each makes at most one pivot. The search is for a ray on which h has this sign.
  State start(BoundedView h, int sign);
  State step();
  // Requires that one was found.
  BoundedView ray() const { return directions_[point_]; }

 private:
  std::optional<std::size_t> violated_row();
  std::optional<std::size_t> ratio_test(const LinearForm& form, int sign);
  bool has_lower_ratio(const LinearForm& form, std::size_t k, std::size_t l);
  void exchange(const LinearForm& form, std::size_t k);

  WorkAccount* work_;
  std::vector<LinearForm> rows_;
  std::size_t next_row_ = 0;

  VectorList first_directions_;
  std::vector<Integer> cost_;
  std::vector<LinearForm> objectives_;  // cost_, then the rows of the first basis

  // Each direction is zero on all forms of the basis but one. The point is that of h.
  VectorList directions_;
  std::size_t point_ = 0;
};

}  // namespace optface
