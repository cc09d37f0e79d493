// Arithmetic modulo a prime below 2^62, with Montgomery's reduction.
#pragma once

#include <algorithm>
#include <cstdint>

#include "optface/exact/integer.hpp"

namespace optface {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

Integer integer_of(Int128 x);

// In [0, p).
using Residue = std::uint64_t;

// A residue times 2^64, the form in which it multiplies without a division.
struct Multiplier {
  std::uint64_t word = 0;
};

// A sum of products that is not yet reduced: a residue times 2^64, held below p * 2^64.
struct ProductSum {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
};

class PrimeField {
 public:
  static constexpr std::uint64_t kFirstPrime = (std::uint64_t{1} << 62) - 57;

  explicit PrimeField(std::uint64_t prime = kFirstPrime);
  // The field of the next smaller prime.
  PrimeField next() const;

  std::uint64_t prime() const { return p_; }

  // Requires |x| < p * 2^63.
  Residue of(Int128 x) const {
    const Uint128 t = x + (Uint128{p_} << 63);
    return product(square_,
                   reduce({static_cast<std::uint64_t>(t), static_cast<std::uint64_t>(t >> 64)}));
  }
  Residue of(const Integer& x) const {
    return x.is_word() ? of(Int128{x.word()}) : fmpz_fdiv_ui(x.raw(), p_);
  }
  // The representative of least magnitude.
  std::int64_t balanced(Residue x) const {
    return static_cast<std::int64_t>(x - (x > p_ / 2 ? p_ : 0));
  }
  // Requires that p divides the integer that x stands for modulo 2^128.
  Int128 divide_by_prime(Uint128 x) const { return static_cast<Int128>(x * inverse_); }

  Residue negative(Residue x) const { return x == 0 ? 0 : p_ - x; }
  Residue sum(Residue x, Residue y) const { return std::min(x + y, x + y - p_); }
  // Requires x != 0.
  Residue inverse(Residue x) const;
  Multiplier multiplier(Residue x) const { return {product(square_, x)}; }
  Residue product(Multiplier a, Residue x) const { return reduce(unreduced_product(a, x)); }

  static ProductSum unreduced(Residue x) { return {0, x}; }
  static ProductSum unreduced_product(Multiplier a, Residue x) {
    const Uint128 t = Uint128{a.word} * x;
    return {static_cast<std::uint64_t>(t), static_cast<std::uint64_t>(t >> 64)};
  }
  void add_product(ProductSum& s, Multiplier a, Residue x) const {
    const Uint128 t = Uint128{a.word} * x + (Uint128{s.high} << 64 | s.low);
    const auto high = static_cast<std::uint64_t>(t >> 64);
    s = {static_cast<std::uint64_t>(t), std::min(high, high - p_)};
  }
  Residue reduce(ProductSum s) const {
    const std::uint64_t quotient = s.low * static_cast<std::uint64_t>(inverse_);
    const std::uint64_t r = s.high - static_cast<std::uint64_t>(Uint128{quotient} * p_ >> 64);
    return std::min(r, r + p_);
  }

 private:
  std::uint64_t p_;
  Uint128 inverse_;    // of p, modulo 2^128
  Multiplier square_;  // 2^128 modulo p
};

}  // namespace optface
