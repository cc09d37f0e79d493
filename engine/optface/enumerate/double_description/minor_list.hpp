// Rays of long entries, kept as vectors of minors so that a new ray needs no gcd.
//
// A ray's *basis* is n - 1 independent rows that are zero on it, and the ray is stored as their
// n maximal minors. Let y have the basis S + b, and let x be another ray on which S is zero. By the
// Grassmann-Pluecker relation, the minors of S + c are
//
//   ((c . x) y - (c . y) x) / (b . x),
//
// whatever the scale of x. The division is exact, so limbs.hpp does it on the low limbs alone.
// A factor that the minors of all bases share may be left out of every ray. If neither end of an
// edge has such a basis, which takes degeneracy, the new ray is made as a primitive vector and has
// no basis.
#pragma once

#include <cstdint>
#include <optional>

#include "optface/enumerate/double_description/vector_list.hpp"
#include "optface/exact/limbs.hpp"

namespace optface {

class MinorList {
 public:
  using Basis = std::span<const std::uint32_t>;  // places of rows, in increasing order

  // One thread's room for arithmetic.
  struct Scratch {
    std::vector<std::uint32_t> rows;
    std::vector<mp_limb_t> divisor;
    std::vector<mp_limb_t> on_x;
    std::vector<mp_limb_t> on_y;
    std::vector<mp_limb_t> entry;
  };

  // With room for entries of at least this many bits. Requires a length of 2 or more.
  MinorList(std::size_t length, int bits, Control& control);
  MinorList widened(int bits, Control& control) const;

  std::size_t size() const { return sizes_.size(); }
  std::size_t length() const { return sizes_.length() - 1; }
  int room() const { return static_cast<int>(64 * width_); }
  std::size_t bytes_each() const { return 8 * length() * (width_ + 1); }

  SignedLimbs entry(std::size_t i, std::size_t j) const {
    const std::int32_t size = sizes_[i][j];
    return {limbs_[i].subspan(j * width_, std::abs(size)), size < 0};
  }
  int bits(std::size_t i) const { return sizes_[i].back(); }
  bool has_basis(std::size_t i) const { return bases_[i][0] != kNoBasis; }
  // Copies the ray as it is stored.
  void copy(std::size_t i, IntegerSpan out) const;
  int sign(std::size_t i, const LinearForm& form, Scratch& scratch) const;

  // New rays have no value.
  void resize(std::size_t size, int bits);
  // Requires the minors of the basis, or without one a primitive vector, which fits the room.
  void store(std::size_t i, BoundedView x, Basis basis = {});
  void move(std::size_t from, std::size_t to);

  // Makes ray i where the row at `place` crosses the edge between two rays, on which it has
  // opposite signs. Returns a bound on the new ray, which is stored only if that fits the room; or
  // none if neither has a basis that serves.
  std::optional<int> cross(std::size_t i, std::size_t x, std::size_t y, const VectorList& rows,
                           std::uint32_t place, Scratch& scratch);

 private:
  static constexpr std::uint32_t kNoBasis = UINT32_MAX;

  void store_entry(std::size_t i, std::size_t j, SignedLimbs x);
  SignedLimbs value(BoundedView row, std::size_t i, std::vector<mp_limb_t>& out) const;
  std::optional<std::uint32_t> leaving_row(std::size_t x, std::size_t y, const VectorList& rows,
                                           Scratch& scratch) const;
  int write_minors(std::size_t i, std::size_t x, std::size_t y, BoundedView row, Scratch& scratch);

  std::size_t width_;  // the limbs for each entry
  Pages<mp_limb_t, 32> limbs_;
  Pages<std::int32_t> sizes_;  // each entry's limbs in use, with its sign; then the ray's bound
  Pages<std::uint32_t> bases_;
};

// The work of MinorList::cross on rays and rows with these bounds.
std::uint64_t minor_crossing_work(std::size_t length, int bits, int row_bits);

}  // namespace optface
