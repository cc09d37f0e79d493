// The boundary of the cone that some rows generate, grown one row at a time (beneath-beyond, with
// the conflict lists of Clarkson and Shor and the farthest row of Quickhull).
//
// Invariant: the simplices triangulate the boundary of a pointed cone of full dimension, and every
// row outside it is in the conflict lists. A new row replaces the simplices that it is strictly
// beyond. So no new simplex is flat, and degenerate input needs no perturbation: a facet is then
// several simplices in one plane.
//
// Each step does whatever can throw before it changes the simplices, so a stopped run can be saved.
#pragma once

#include <functional>

#include "optface/enumerate/hull/conflict_lists.hpp"

namespace optface {

class Boundary {
 public:
  // Starts from n independent rows. The rows outlive this.
  Boundary(const Matrix& rows, std::span<const RowNumber> basis, Control& control);
  // Throws Malformed.
  Boundary(Decoder& in, const Matrix& rows, Control& control);
  Boundary(const Boundary&) = delete;
  Boundary& operator=(const Boundary&) = delete;
  void save(Encoder& out) const;

  // Inserts a row or places waiting ones, and returns the work done. Requires more to do.
  std::uint64_t step();
  // Whether every row is inside.
  bool finished() const { return finished_; }
  // A row whose negative is in the cone, if the last step met one. No step can follow.
  std::optional<RowNumber> opposite_row() const { return opposite_row_; }

  const Simplices& simplices() const { return simplices_; }
  // The simplices made so far; those of them that lay in the plane of an
  // older neighbour; and the others whose plane was needed in integers, since the last restore.
  std::uint64_t made() const { return made_; }
  std::uint64_t made_coplanar() const { return made_coplanar_; }
  std::uint64_t made_exact() const { return planes_.made_exact(); }

  // Gives each facet once, as its plane, which may be changed, and its simplices.
  using FacetVisitor = std::function<void(IntegerSpan, std::span<const SimplexNumber>)>;
  void for_each_facet(const FacetVisitor& visit);

 private:
  struct Side {
    std::uint32_t insertion = 0;  // whose row has this sign on the simplex
    int sign = 0;
  };

  std::uint64_t insert(SimplexNumber seen);
  bool find_horizon(SimplexNumber seen, RowNumber apex);
  bool is_positive_somewhere(RowNumber r);

  const Matrix& rows_;
  Control& control_;
  Simplices simplices_;
  Planes planes_;
  ConflictLists lists_;
  bool finished_ = false;
  std::optional<RowNumber> opposite_row_;
  std::uint64_t made_ = 0;
  std::uint64_t made_coplanar_ = 0;
  std::uint64_t made_at_last_centre_ = 0;

  // The insertion under way.
  std::uint32_t insertion_ = 0;
  std::vector<Side> sides_;  // by simplex
  std::vector<SimplexNumber> visible_;
  std::vector<Ridge> horizon_;
  std::vector<SimplexNumber> added_;
};

}  // namespace optface
