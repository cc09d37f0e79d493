#include "optface/enumerate/double_description/minor_list.hpp"

#include <algorithm>
#include <iterator>

namespace optface {
namespace {

// For a number of this many bits, and its sign.
std::size_t signed_limbs_for(int bits) { return std::max(bits, 0) / 64 + 1; }

}  // namespace

MinorList::MinorList(std::size_t length, int bits, Control& control)
    : width_(signed_limbs_for(bits + bits / 32 + 8)),
      limbs_(length * width_, control),
      sizes_(length + 1, control),
      bases_(length - 1, control) {}

MinorList MinorList::widened(int bits, Control& control) const {
  MinorList wider(length(), bits, control);
  wider.resize(size(), bits);
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = 0; j < length(); ++j) wider.store_entry(i, j, entry(i, j));
    wider.sizes_[i].back() = this->bits(i);
    std::ranges::copy(bases_[i], wider.bases_[i].begin());
  }
  return wider;
}

void MinorList::copy(std::size_t i, IntegerSpan out) const {
  for (std::size_t j = 0; j < length(); ++j) {
    const SignedLimbs x = entry(i, j);
    out[j].set_limbs(x.magnitude, x.negative);
  }
}

int MinorList::sign(std::size_t i, const LinearForm& form, Scratch& scratch) const {
  if (const auto sign = form.filter().sign([&](std::size_t j) { return entry(i, j); }))
    return *sign;
  const SignedLimbs exact = value(form.row(), i, scratch.entry);
  return exact.negative ? -1 : static_cast<int>(!exact.magnitude.empty());
}

// A new ray is zero and has no basis, so that it can be copied before it is made.
void MinorList::resize(std::size_t size, int /*bits*/) {
  const std::size_t old_size = this->size();
  limbs_.resize(size, 0);
  bases_.resize(size, 0);
  sizes_.resize(size, 0);
  for (std::size_t i = old_size; i < size; ++i) {
    std::ranges::fill(sizes_[i], 0);
    std::ranges::fill(bases_[i], kNoBasis);
  }
}

void MinorList::store_entry(std::size_t i, std::size_t j, SignedLimbs x) {
  std::ranges::copy(x.magnitude, &limbs_[i][j * width_]);
  const auto size = static_cast<std::int32_t>(x.magnitude.size());
  sizes_[i][j] = x.negative ? -size : size;
}

void MinorList::store(std::size_t i, BoundedView x, Basis basis) {
  mp_limb_t spare = 0;
  for (std::size_t j = 0; j < length(); ++j) store_entry(i, j, limbs_of(x.entries[j], spare));
  sizes_[i].back() = max_bits(x.entries);
  bases_[i][0] = kNoBasis;
  std::ranges::copy(basis, bases_[i].begin());
}

void MinorList::move(std::size_t from, std::size_t to) {
  limbs_.move(from, to);
  sizes_.move(from, to);
  bases_.move(from, to);
}

// Leaves the magnitude in `out`.
SignedLimbs MinorList::value(BoundedView row, std::size_t i, std::vector<mp_limb_t>& out) const {
  const auto terms = static_cast<int>(std::bit_width(length()));
  out.assign(signed_limbs_for(row.bits + bits(i) + terms), 0);
  mp_limb_t spare = 0;
  for (std::size_t j = 0; j < length(); ++j) {
    const SignedLimbs a = limbs_of(row.entries[j], spare);
    const SignedLimbs x = entry(i, j);
    add_low_product(out, x.magnitude, a.magnitude, a.negative != x.negative);
  }
  return take_sign(out);
}

// The row of y's basis that is not zero on x, if there is just one. Its value is left as the
// divisor.
std::optional<std::uint32_t> MinorList::leaving_row(std::size_t x, std::size_t y,
                                                    const VectorList& rows,
                                                    Scratch& scratch) const {
  if (!has_basis(y)) return std::nullopt;
  scratch.rows.clear();
  std::ranges::set_difference(bases_[y], has_basis(x) ? Basis(bases_[x]) : Basis(),
                              std::back_inserter(scratch.rows));
  std::optional<std::uint32_t> leaving;
  for (const std::uint32_t row : scratch.rows) {
    if (value(rows[row], x, scratch.entry).magnitude.empty()) continue;
    if (leaving) return std::nullopt;
    leaving = row;
    scratch.divisor.swap(scratch.entry);
  }
  return leaving;
}

std::optional<int> MinorList::cross(std::size_t i, std::size_t x, std::size_t y,
                                    const VectorList& rows, std::uint32_t place, Scratch& scratch) {
  std::optional<std::uint32_t> leaving = leaving_row(x, y, rows, scratch);
  if (!leaving) {
    std::swap(x, y);
    leaving = leaving_row(x, y, rows, scratch);
  }
  if (!leaving) return std::nullopt;
  const std::span<std::uint32_t> basis = bases_[i];
  std::ranges::replace_copy(bases_[y], basis.begin(), *leaving, place);
  std::ranges::sort(basis);
  return write_minors(i, x, y, rows[place], scratch);
}

// With the divisor 2^t d for an odd d, each entry times 2^t is (p / d) y + (q / d) x, modulo a
// power of two that exceeds it. So only p and q are divided.
int MinorList::write_minors(std::size_t i, std::size_t x, std::size_t y, BoundedView row,
                            Scratch& scratch) {
  const int p_bits = value(row, x, scratch.on_x).bits();
  const int q_bits = value(row, y, scratch.on_y).bits();
  const std::size_t twos = mpn_scan1(scratch.divisor.data(), 0);
  const SignedLimbs odd{without_leading_zeros(shift_down(scratch.divisor, twos))};
  const auto limbs_for = [&](int x_bits, int y_bits) {
    const int dividend_bits = std::max(p_bits + y_bits, q_bits + x_bits) + 1;
    return signed_limbs_for(std::max(dividend_bits - odd.bits() + 1, static_cast<int>(twos)));
  };
  const std::size_t limbs = limbs_for(bits(x), bits(y));
  for (auto* factor : {&scratch.on_x, &scratch.on_y}) {
    factor->resize(limbs);
    divide_low(*factor, odd.magnitude);
  }
  int most = 0;
  for (std::size_t j = 0; j < length(); ++j) {
    const SignedLimbs of_x = entry(x, j);
    const SignedLimbs of_y = entry(y, j);
    std::vector<mp_limb_t>& sum = scratch.entry;
    sum.assign(limbs_for(of_x.bits(), of_y.bits()), 0);
    add_low_product(sum, scratch.on_x, of_y.magnitude, of_y.negative);
    add_low_product(sum, scratch.on_y, of_x.magnitude, of_x.negative);
    const bool negative = take_sign(sum).negative;
    const SignedLimbs minor{without_leading_zeros(shift_down(sum, twos)), negative};
    most = std::max(most, minor.bits());
    if (most <= room()) store_entry(i, j, minor);
  }
  sizes_[i].back() = most;
  return most;
}

std::uint64_t minor_crossing_work(std::size_t length, int bits, int row_bits) {
  const std::uint64_t limbs = 1 + bits / 64;
  const std::uint64_t row_limbs = 1 + row_bits / 64;
  return 200 + (length + 1) * (60 + 12 * limbs + limbs * (limbs + 3 * row_limbs) / 4);
}

}  // namespace optface
