// The extreme rays of {y : A y >= 0}, as the facets of the cone that the rows of A generate. For
// many rows of few entries: a row is looked at about log(rows) times, and not once for each ray.
//
// The boundary of that cone needs it to be pointed and of full dimension. If it is flat, there are
// lines, and columns are dropped. If it holds a row and its negative, the row is an implied
// equation, and the boundary starts again in the space that is left.
#pragma once

#include <optional>
#include <vector>

#include "optface/enumerate/double_description/ray_list.hpp"
#include "optface/enumerate/double_description/work_account.hpp"
#include "optface/enumerate/hull/boundary.hpp"

namespace optface {

class IncrementalHull {
 public:
  // Rows may be zero, repeated or redundant, and need not be primitive. Those listed as `equations`
  // hold with equality. After Stopped is thrown, only save() is of use.
  IncrementalHull(Matrix rows, Control& control, std::vector<std::size_t> equations = {});
  // Before advance(), with the rows of the saved run. Throws Malformed.
  void restore(Decoder& in);
  // engine/docs/internals/hull.md defines the bytes.
  void save(Encoder& out) const;

  // Does about this much more work, and returns whether every row is now inside.
  bool advance(std::uint64_t work);
  bool finished() const { return is_origin_ || (boundary_ && boundary_->finished()); }
  std::uint64_t work_done() const { return work_.spent(); }
  const Matrix& rows() const { return rows_; }
  // Null at the start, and if there are no rays.
  const Boundary* boundary() const { return boundary_ ? &*boundary_ : nullptr; }

  // These three require finished().
  // Primitive vectors, one for each extreme ray modulo the lines.
  RayList rays();
  // The rows given as equations, and then enough implied ones to span all equations.
  const std::vector<std::size_t>& equations() const { return equations_; }
  // In increasing order, one row for each facet of {y : A y >= 0}. With the equations they describe
  // it, and none of them can be left out.
  std::vector<std::size_t> extreme_rows();

 private:
  std::vector<RowNumber> choose_space();
  const Matrix& rows_in_space() const { return space_ ? restricted_rows_ : rows_; }

  Control& control_;
  Matrix rows_;
  std::vector<std::size_t> equations_;
  WorkAccount work_;
  // A basis of the solutions of the equations, modulo the lines; none for the whole space.
  std::optional<Matrix> space_;
  Matrix restricted_rows_;
  bool is_origin_ = false;  // that space has no dimension
  std::optional<Boundary> boundary_;
};

}  // namespace optface
