#include "optface/enumerate/hull/cofactors.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace optface {
namespace {

// An integer modulo 2^(64 kLimbs), least significant limb first.
template <std::size_t kLimbs>
using Residue = std::array<mp_limb_t, kLimbs>;

template <std::size_t kLimbs>
void add_term(Residue<kLimbs>& sum, std::int64_t factor, const Residue<kLimbs>& x) {
  // If the factor is negative, the product is |factor| (~x + 1).
  const auto flip = static_cast<mp_limb_t>(factor >> 63);
  const mp_limb_t magnitude = (static_cast<mp_limb_t>(factor) ^ flip) - flip;
  unsigned __int128 carry = magnitude & flip;
#pragma GCC unroll 8
  for (std::size_t k = 0; k < kLimbs; ++k) {
    carry += static_cast<unsigned __int128>(x[k] ^ flip) * magnitude + sum[k];
    sum[k] = static_cast<mp_limb_t>(carry);
    carry >>= 64;
  }
}
void add_term(double& sum, double factor, double x) { sum += factor * x; }

struct SignedEntry {
  const Integer* entry;
  bool negated;
};
void add_term(Integer& sum, SignedEntry factor, const Integer& x) {
  factor.negated ? sum.subtract_product(*factor.entry, x) : sum.add_product(*factor.entry, x);
}

void set_factor(double& factor, double x, bool negated) { factor = negated ? -x : x; }
void set_factor(std::int64_t& factor, const Integer& x, bool negated) {
  factor = negated ? -x.word() : x.word();
}
void set_factor(SignedEntry& factor, const Integer& x, bool negated) { factor = {&x, negated}; }

}  // namespace

Cofactors::Cofactors(std::size_t length)
    : length_(length),
      minors_by_order_(length),
      approximate_minors_(std::size_t{1} << length),
      long_minors_(std::size_t{1} << length) {
  std::uint64_t square = 1;  // of Hadamard's bound for entries of at most 1
  for (std::size_t k = 1; k < length; ++k) square *= length - 1;
  hadamard_bits_ = static_cast<int>(std::bit_width(square) + 1) / 2;

  for (unsigned minor = 0; minor + 1 < 1U << length; ++minor) {
    minors_by_order_[std::popcount(minor)].push_back(static_cast<std::uint16_t>(minor));
  }
  for (const std::vector<std::uint16_t>& minors : minors_by_order_) {
    for (const unsigned minor : minors) {
      for (std::size_t j = 0; j < length; ++j) {
        if ((minor >> j & 1) == 0) continue;
        const bool subtracted = std::popcount(minor >> j) % 2 == 0;
        products_.push_back({static_cast<std::uint16_t>(subtracted ? length + j : j),
                             static_cast<std::uint16_t>(minor - (1U << j))});
      }
    }
  }
}

// Requires minors[0] = 1.
template <class Number, class Factor, class Entry>
void Cofactors::expand(std::span<const Entry* const> vectors, Number* minors) const {
  const Product* product = products_.data();
  std::array<Factor, 2 * kMostLength> factors;
  for (std::size_t order = 1; order < length_; ++order) {
    for (std::size_t j = 0; j < length_; ++j) {
      set_factor(factors[j], vectors[order - 1][j], false);
      set_factor(factors[length_ + j], vectors[order - 1][j], true);
    }
    for (const std::uint16_t minor : minors_by_order_[order]) {
      Number sum{};
      for (const Product* const end = product + order; product != end; ++product) {
        add_term(sum, factors[product->factor], minors[product->minor]);
      }
      minors[minor] = std::move(sum);
    }
  }
}

void Cofactors::approximate(std::span<const double* const> vectors, std::span<double> plane) {
  approximate_minors_[0] = 1;
  expand<double, double>(vectors, approximate_minors_.data());
  for (std::size_t j = 0; j < length_; ++j) {
    set_factor(plane[j], approximate_minors_[minor_without(j)], is_negated(j));
  }
}

template <std::size_t kLimbs>
void Cofactors::exact_in_limbs(std::span<const Integer* const> vectors, IntegerSpan plane) const {
  std::array<Residue<kLimbs>, 1 << kMostLength> minors;
  minors[0] = {1};
  expand<Residue<kLimbs>, std::int64_t>(vectors, minors.data());
  for (std::size_t j = 0; j < length_; ++j) {
    const Residue<kLimbs>& minor = minors[minor_without(j)];
    const bool negative = minor.back() >> 63 != 0;
    Residue<kLimbs> magnitude{};
    add_term(magnitude, negative ? -1 : 1, minor);
    std::size_t size = kLimbs;
    while (size > 0 && magnitude[size - 1] == 0) --size;
    plane[j].set_limbs({magnitude.data(), size}, negative != is_negated(j));
  }
}

void Cofactors::exact(std::span<const Integer* const> vectors, IntegerSpan plane) {
  // A cofactor leaves out one column, at worst the shortest.
  int bits = hadamard_bits_;
  int shortest = Integer::kWordBits;
  int longest = 0;
  for (std::size_t j = 0; j < length_; ++j) {
    int column = 0;
    for (const Integer* vector : vectors) column = std::max(column, vector[j].bits());
    bits += column;
    shortest = std::min(shortest, column);
    longest = std::max(longest, column);
  }
  if (longest <= Integer::kWordBits) {
    const int limbs = (bits - shortest) / 64 + 1;  // with room for the sign
    if (limbs == 1) return exact_in_limbs<1>(vectors, plane);
    if (limbs == 2) return exact_in_limbs<2>(vectors, plane);
    if (limbs == 3) return exact_in_limbs<3>(vectors, plane);
    if (limbs <= 5) return exact_in_limbs<5>(vectors, plane);
    if (limbs <= 8) return exact_in_limbs<8>(vectors, plane);
  }
  long_minors_[0] = 1;
  expand<Integer, SignedEntry>(vectors, long_minors_.data());
  for (std::size_t j = 0; j < length_; ++j) {
    plane[j] = std::move(long_minors_[minor_without(j)]);
    if (is_negated(j)) plane[j].negate();
  }
}

}  // namespace optface
