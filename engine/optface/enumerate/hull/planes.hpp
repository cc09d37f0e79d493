// On which side of a simplex's plane a row lies. The answer is always exact.
//
// Each row is rounded to doubles below 1, after its columns and then the row itself are scaled by
// powers of two, which changes no sign. Each plane is n doubles and a bound: its product with any
// rounded row is within that bound of a positive multiple of the true one. If that leaves a sign
// open, the plane is computed in integers and kept, and its doubles are rounded from those. If
// they are so short that no product is rounded, its bound is 0.
// engine/docs/internals/hull.md proves the bounds.
#pragma once

#include <optional>

#include "optface/enumerate/hull/cofactors.hpp"
#include "optface/enumerate/hull/simplices.hpp"

namespace optface {

class Planes {
 public:
  // The rows and the simplices outlive this.
  Planes(const Matrix& rows, const Simplices& simplices, Control& control);

  void make_room_for(std::size_t simplices);
  // Gives a simplex its plane, which is positive inside the cone.
  void fit(SimplexNumber s);
  void copy(SimplexNumber from, SimplexNumber to);

  const double* rounded_row(RowNumber r) const { return &rounded_rows_[length_ * r]; }
  // The bound follows the n entries.
  const double* rounded_plane(SimplexNumber s) const { return &planes_[(length_ + 1) * s]; }
  double product(const double* x, RowNumber r) const {
    double sum = 0;
    for (std::size_t j = 0; j < length_; ++j) sum += x[j] * rounded_row(r)[j];
    return sum;
  }

  // 1 or -1 if the doubles prove it, and otherwise 0.
  int proven_sign(SimplexNumber s, RowNumber r) const {
    const double value = product(rounded_plane(s), r);
    const double bound = rounded_plane(s)[length_];
    return static_cast<int>(value > bound) - static_cast<int>(value < -bound);
  }
  int sign(SimplexNumber s, RowNumber r) {
    const int proven = proven_sign(s, r);
    return proven != 0 ? proven : exact_sign(s, r);
  }

  bool is_exact(SimplexNumber s) const { return kept_[s].is_current; }
  // The plane in integers, not always primitive.
  void write_exact(SimplexNumber s, IntegerSpan plane);

  // How often the doubles have not sufficed for a plane.
  std::uint64_t made_exact() const { return made_exact_; }
  // Since the last call, in the units of WorkAccount.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

 private:
  struct Kept {
    std::uint32_t place = kNoNumber;  // among the exact planes; stays with the simplex's number
    bool is_current = false;
  };

  void choose_column_scales();
  void round(IntegerView x, int direction, double* out) const;
  IntegerSpan place_for_exact(SimplexNumber s);
  IntegerView kept_exact(SimplexNumber s) const {
    return {&exact_planes_[length_ * kept_[s].place], length_};
  }
  void make_exact(SimplexNumber s);
  void eliminate(SimplexNumber s, IntegerSpan plane) const;
  int exact_sign(SimplexNumber s, RowNumber r);

  const Matrix& rows_;
  const Simplices& simplices_;
  Control& control_;
  std::size_t length_;
  double relative_error_;
  std::optional<Cofactors> cofactors_;
  std::vector<int> column_bits_;  // rows are divided by 2 to these powers, and planes multiplied
  std::vector<int> most_bits_;    // by column
  Buffer<double> rounded_rows_;
  Buffer<double> planes_;
  std::vector<Kept> kept_;
  std::vector<Integer> exact_planes_;
  std::uint64_t made_exact_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace optface
