#include "optface/linear_algebra/prime_field.hpp"

#include <flint/ulong_extras.h>

namespace optface {

Integer integer_of(Int128 x) {
  if (x == static_cast<std::int64_t>(x)) return static_cast<std::int64_t>(x);
  Integer result;
  fmpz_set_signed_uiui(result.raw(), static_cast<ulong>(x >> 64), static_cast<ulong>(x));
  return result;
}

PrimeField::PrimeField(std::uint64_t prime)
    : p_(prime), inverse_(prime), square_{static_cast<std::uint64_t>(-Uint128{prime} % prime)} {
  // An odd number is its own inverse modulo 8, and each Newton step doubles the correct bits.
  for (int bits = 3; bits < 128; bits *= 2) inverse_ *= 2 - inverse_ * p_;
}

PrimeField PrimeField::next() const {
  std::uint64_t candidate = p_ - 2;
  while (n_is_prime(candidate) == 0) candidate -= 2;
  return PrimeField(candidate);
}

Residue PrimeField::inverse(Residue x) const { return x == 1 || x == p_ - 1 ? x : n_invmod(x, p_); }

}  // namespace optface
