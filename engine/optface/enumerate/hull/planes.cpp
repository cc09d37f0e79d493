#include "optface/enumerate/hull/planes.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>

#include "optface/enumerate/hull/row_basis.hpp"
#include "optface/exact/vector.hpp"

#ifdef __FAST_MATH__
#error "the error bounds need IEEE arithmetic"
#endif

namespace optface {
namespace {

static_assert(std::numeric_limits<double>::is_iec559);

constexpr double kAllUnderflow = 0x1p-900;

// 2^exponent, or 0 if that is less than 2^-1022. Requires exponent < 1024.
double two_to_the(int exponent) {
  return std::bit_cast<double>(static_cast<std::uint64_t>(std::max(exponent + 1023, 0)) << 52);
}

double sum_of_magnitudes(const double* x, std::size_t length) {
  double sum = 0;
  for (std::size_t j = 0; j < length; ++j) sum += std::abs(x[j]);
  return sum;
}

}  // namespace

Planes::Planes(const Matrix& rows, const Simplices& simplices, Control& control)
    : rows_(rows),
      simplices_(simplices),
      control_(control),
      length_(rows.columns()),
      relative_error_(static_cast<double>(length_ * (length_ + 5)) * 0x1p-52) {
  if (length_ <= Cofactors::kMostLength) cofactors_.emplace(length_);
  choose_column_scales();
  make_room(rounded_rows_, rows.rows() * length_, control);
  rounded_rows_.resize(rows.rows() * length_);
  most_bits_.resize(length_);
  for (std::size_t r = 0; r < rows.rows(); ++r) {
    control.check();
    for (std::size_t j = 0; j < length_; ++j) {
      most_bits_[j] = std::max(most_bits_[j], rows(r, j).bits());
    }
    round(rows.row(r), -1, &rounded_rows_[length_ * r]);
  }
  work_ = 4 * rounded_rows_.size();
  make_room_for(simplices.end());
}

// The mean length of the nonzero entries in a sample. Any choice is right.
void Planes::choose_column_scales() {
  const std::size_t step = rows_.rows() / 512 * 2 + 1;
  for (std::size_t j = 0; j < length_; ++j) {
    std::int64_t sum = 0;
    std::int64_t count = 0;
    for (std::size_t r = 0; r < rows_.rows(); r += step) {
      sum += rows_(r, j).bits();
      count += rows_(r, j).is_zero() ? 0 : 1;
    }
    column_bits_.push_back(static_cast<int>(sum / std::max<std::int64_t>(count, 1)));
  }
}

// Scales the columns up or down, and the whole so that its largest entry is between 1/2 and 1.
inline void Planes::round(IntegerView x, int direction, double* out) const {
  int most = INT_MIN / 2;
  for (std::size_t j = 0; j < length_; ++j) {
    if (!x[j].is_zero()) most = std::max(most, x[j].bits() + direction * column_bits_[j]);
  }
  for (std::size_t j = 0; j < length_; ++j) {
    const int shift = direction * column_bits_[j] - most;
    if (x[j].is_word()) {  // the shift is positive only for a zero
      out[j] = static_cast<double>(x[j].word()) * two_to_the(std::min(shift, 0));
    } else {
      slong bits = 0;
      const double fraction = fmpz_get_d_2exp(&bits, x[j].raw());
      out[j] = fraction * two_to_the(static_cast<int>(bits) + shift);
    }
  }
}

void Planes::make_room_for(std::size_t simplices) {
  if (simplices <= kept_.size()) return;
  make_room(planes_, (length_ + 1) * simplices, control_);
  make_room(kept_, simplices, control_);
  planes_.resize((length_ + 1) * simplices);
  kept_.resize(simplices);
}

void Planes::fit(SimplexNumber s) {
  kept_[s].is_current = false;
  if (!cofactors_) return make_exact(s);
  std::array<const double*, Cofactors::kMostLength> vectors{};
  double bound = relative_error_;
  std::size_t count = 0;
  for (const RowNumber r : simplices_.vertices(s)) {
    vectors[count++] = rounded_row(r);
    bound *= sum_of_magnitudes(rounded_row(r), length_);
  }
  double* const plane = &planes_[(length_ + 1) * s];
  cofactors_->approximate({vectors.data(), count}, {plane, length_});
  if (simplices_.is_flipped(s)) std::transform(plane, plane + length_, plane, std::negate());
  plane[length_] = bound + kAllUnderflow;
  work_ += 30 + cofactors_->products();
}

void Planes::copy(SimplexNumber from, SimplexNumber to) {
  std::copy_n(rounded_plane(from), length_ + 1, &planes_[(length_ + 1) * to]);
  kept_[to].is_current = false;
  if (!is_exact(from)) return;
  const IntegerSpan plane = place_for_exact(to);
  std::ranges::copy(kept_exact(from), plane.begin());
  kept_[to].is_current = true;
  work_ += 10 * length_;
}

IntegerSpan Planes::place_for_exact(SimplexNumber s) {
  if (kept_[s].place == kNoNumber) {
    make_room(exact_planes_, exact_planes_.size() + length_, control_);
    kept_[s].place = static_cast<std::uint32_t>(exact_planes_.size() / length_);
    exact_planes_.resize(exact_planes_.size() + length_);
  }
  return {&exact_planes_[length_ * kept_[s].place], length_};
}

void Planes::make_exact(SimplexNumber s) {
  control_.check();
  const IntegerSpan exact = place_for_exact(s);
  write_exact(s, exact);
  kept_[s].is_current = true;
  double* const plane = &planes_[(length_ + 1) * s];
  round(exact, 1, plane);
  int bits = 0;
  for (std::size_t j = 0; j < length_; ++j) bits = std::max(bits, exact[j].bits() + most_bits_[j]);
  const bool is_short =
      bits + static_cast<int>(std::bit_width(length_)) <= std::numeric_limits<double>::digits;
  plane[length_] =
      is_short ? 0 : relative_error_ * sum_of_magnitudes(plane, length_) + kAllUnderflow;
  ++made_exact_;
}

void Planes::write_exact(SimplexNumber s, IntegerSpan plane) {
  if (is_exact(s)) {
    std::ranges::copy(kept_exact(s), plane.begin());
    return;
  }
  if (cofactors_) {
    std::array<const Integer*, Cofactors::kMostLength> vectors{};
    std::size_t count = 0;
    for (const RowNumber r : simplices_.vertices(s)) vectors[count++] = rows_.row(r).data();
    cofactors_->exact({vectors.data(), count}, plane);
  } else {
    eliminate(s, plane);
  }
  if (simplices_.is_flipped(s)) negate(plane);
  const std::uint64_t products = cofactors_ ? cofactors_->products() : length_ * length_ * length_;
  work_ += 50 + 2 * products * (1 + max_bits(plane) / 64);
}

// A positive multiple of the cofactors.
void Planes::eliminate(SimplexNumber s, IntegerSpan plane) const {
  RowBasis basis(length_);
  Matrix square(length_, length_);
  std::size_t count = 0;
  for (const RowNumber r : simplices_.vertices(s)) {
    control_.check();
    basis.add(rows_.row(r));
    std::ranges::copy(rows_.row(r), square.row(count++).begin());
  }
  const Matrix normal = basis.null_space();
  std::ranges::copy(normal.row(0), square.row(count).begin());
  std::ranges::copy(normal.row(0), plane.begin());
  Integer determinant;
  fmpz_mat_det(determinant.raw(), square.raw());
  if (determinant.sign() < 0) negate(plane);
}

int Planes::exact_sign(SimplexNumber s, RowNumber r) {
  if (!is_exact(s)) {
    make_exact(s);
    if (const int proven = proven_sign(s, r); proven != 0) return proven;
  }
  if (rounded_plane(s)[length_] == 0) return 0;
  work_ += 5 * length_;
  return dot(kept_exact(s), rows_.row(r)).sign();
}

}  // namespace optface
