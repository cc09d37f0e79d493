#include "optface/io/write/digits.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "optface/exact/kernels.hpp"

namespace optface {
namespace {

constexpr std::uint64_t kTenToThe8 = 100'000'000;
constexpr std::uint64_t kTenToThe16 = kTenToThe8 * kTenToThe8;
constexpr std::size_t kFewLimbs = 8;

// The eight digits of x < 10^8, the first in the lowest byte. Each step halves the groups of
// digits, dividing all of them at once by a multiplication.
std::uint64_t eight_digits(std::uint64_t x) {
  const std::uint64_t fours = x / 10'000 | (x % 10'000) << 32;
  const std::uint64_t high_pairs = (fours * 10'486 >> 20) & 0x0000007F0000007F;
  const std::uint64_t pairs = high_pairs | (fours - 100 * high_pairs) << 16;
  const std::uint64_t tens = (pairs * 103 >> 10) & 0x000F000F000F000F;
  return tens | (pairs - 10 * tens) << 8;
}

void store_digits(char* out, std::uint64_t digits) {
  digits += 0x3030303030303030;
  if constexpr (std::endian::native == std::endian::big) digits = __builtin_bswap64(digits);
  std::memcpy(out, &digits, sizeof digits);
}

char* put_eight(char* out, std::uint64_t x) {
  store_digits(out, eight_digits(x));
  return out + 8;
}

char* put_sixteen(char* out, std::uint64_t x) {
  return put_eight(put_eight(out, x / kTenToThe8), x % kTenToThe8);
}

// Requires 0 < x < 10^8.
char* put_leading(char* out, std::uint64_t x) {
  const std::uint64_t digits = eight_digits(x);
  const int zeros = std::countr_zero(digits) / 8;
  store_digits(out, digits >> 8 * zeros);
  return out + 8 - zeros;
}

char* put_unsigned(char* out, std::uint64_t x) {
  if (x < 10) {
    *out = static_cast<char>('0' + x);
    return out + 1;
  }
  if (x < kTenToThe8) return put_leading(out, x);
  if (x < kTenToThe16) return put_eight(put_leading(out, x / kTenToThe8), x % kTenToThe8);
  return put_sixteen(put_leading(out, x / kTenToThe16), x % kTenToThe16);
}

char* put_word(char* out, std::int64_t x) {
  *out = '-';
  return put_unsigned(out + static_cast<int>(x < 0), magnitude(x));
}

// Divides by 10^16 until one limb is left.
char* put_few_limbs(char* out, std::span<const mp_limb_t> number) {
  std::array<mp_limb_t, kFewLimbs> limbs{};
  std::array<std::uint64_t, 2 * kFewLimbs> groups{};
  std::ranges::copy(number, limbs.begin());
  std::size_t count = 0;
  for (std::size_t size = number.size(); size > 1; size -= limbs[size - 1] == 0 ? 1 : 0) {
    std::uint64_t remainder = 0;
    for (std::size_t i = size; i-- > 0;) {
      const auto part = static_cast<unsigned __int128>(remainder) << 64 | limbs[i];
      const auto quotient = static_cast<std::uint64_t>(part / kTenToThe16);
      remainder = limbs[i] - quotient * kTenToThe16;
      limbs[i] = quotient;
    }
    groups[count++] = remainder;
  }
  out = put_unsigned(out, limbs[0]);
  while (count > 0) out = put_sixteen(out, groups[--count]);
  return out;
}

char* put_word_fraction(char* out, std::int64_t numerator, std::int64_t denominator) {
  const auto common = static_cast<std::int64_t>(gcd_of_words(magnitude(numerator), denominator));
  out = put_word(out, numerator / common);
  if (common == denominator) return out;
  *out++ = '/';
  return put_unsigned(out, denominator / common);
}

// The part of a big denominator that any numerator can cancel. It is usually short, and one gcd
// with the product of the numerators finds it.
Integer cancellable_part(IntegerView numerators, const Integer& denominator) {
  mpz_class product = 1;
  const mpz_class modulus = denominator.to_mpz();
  for (const Integer& x : numerators) {
    if (x.is_word()) {
      if (!x.is_zero()) product *= slong{x.word()};
    } else {
      mpz_mul(product.get_mpz_t(), product.get_mpz_t(), COEFF_TO_PTR(*x.raw()));
    }
    if (mpz_size(product.get_mpz_t()) > 8 * mpz_size(modulus.get_mpz_t())) product %= modulus;
  }
  return Integer(mpz_class(gcd(product, modulus)));
}

char* put_big_fraction(char* out, const Integer& numerator, const Integer& denominator,
                       const Integer& cancellable) {
  const Integer common = gcd(numerator, cancellable);
  out = common.is_one() ? put_integer(out, numerator)
                        : put_integer(out, exact_quotient(numerator, common));
  if (common == denominator) return out;
  *out++ = '/';
  return common.is_one() ? put_integer(out, denominator)
                         : put_integer(out, exact_quotient(denominator, common));
}

}  // namespace

char* put_integer(char* out, const Integer& x) {
  if (x.is_word()) return put_word(out, x.word());
  if (x.big_limbs().size() > kFewLimbs) return out + std::strlen(fmpz_get_str(out, 10, x.raw()));
  if (x.sign() < 0) *out++ = '-';
  return put_few_limbs(out, x.big_limbs());
}

char* put_fractions(char* out, IntegerView numerators, const Integer& denominator,
                    std::string_view separator) {
  const Integer cancellable =
      denominator.is_word() ? denominator : cancellable_part(numerators, denominator);
  for (std::size_t i = 0; i < numerators.size(); ++i) {
    if (i > 0) {
      for (const char c : separator) *out++ = c;
    }
    const Integer& x = numerators[i];
    if (denominator.is_one() || x.is_zero()) {
      out = put_integer(out, x);
    } else if (x.is_word() && denominator.is_word()) {
      out = put_word_fraction(out, x.word(), denominator.word());
    } else {
      out = put_big_fraction(out, x, denominator, cancellable);
    }
  }
  return out;
}

}  // namespace optface
