#include "optface/io/write/digits.hpp"

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <vector>

#include "optface/exact/kernels.hpp"

namespace optface {
namespace {

constexpr std::uint64_t kTenToThe8 = 100'000'000;
constexpr std::uint64_t kTenToThe16 = kTenToThe8 * kTenToThe8;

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

// Divides x by 10^16, and returns the remainder.
std::uint64_t take_group(unsigned __int128& x) {
  const auto high = static_cast<std::uint64_t>(x >> 64);
  const auto low = static_cast<std::uint64_t>(x);
  mp_limb_t quotient = 0;
  mp_limb_t remainder = 0;
  udiv_qrnnd(quotient, remainder, high % kTenToThe16, low, kTenToThe16);
  x = static_cast<unsigned __int128>(high / kTenToThe16) << 64 | quotient;
  return remainder;
}

// The powers 2^(64 i) in *groups* of sixteen digits. Each group of a number is then a dot product
// with its limbs, plus a carry. The products do not wait for one another, as divisions would.
template <std::size_t kLimbs>
class LimbPowers {
 public:
  static char* put(char* out, std::span<const mp_limb_t> limbs) {
    static const LimbPowers powers;
    std::array<std::uint64_t, kGroups> groups;  // NOLINT(*-member-init)
    std::size_t count = 0;
    for (unsigned __int128 sum = 0; first_limb(count) < limbs.size() || sum != 0; ++count) {
      const std::uint64_t* const row = &powers.table_[count * kLimbs];
      unsigned __int128 even = 0;
      unsigned __int128 odd = 0;
      std::size_t i = first_limb(count);
      for (; i + 1 < limbs.size(); i += 2) {
        even += static_cast<unsigned __int128>(limbs[i]) * row[i];
        odd += static_cast<unsigned __int128>(limbs[i + 1]) * row[i + 1];
      }
      if (i < limbs.size()) even += static_cast<unsigned __int128>(limbs[i]) * row[i];
      sum += even + odd;
      groups[count] = take_group(sum);
    }
    while (groups[count - 1] == 0) --count;
    out = put_unsigned(out, groups[--count]);
    while (count > 0) out = put_sixteen(out, groups[--count]);
    return out;
  }

 private:
  static_assert(kLimbs <= 1024, "a sum must fit 128 bits");
  static constexpr std::size_t kGroups = kLimbs * 64 / 53 + 2;

  // The powers before this one are zero in the group, since 2^53 < 10^16.
  static std::size_t first_limb(std::size_t group) { return (group * 53 + 63) / 64; }

  LimbPowers() : table_(kGroups * kLimbs) {
    table_[0] = 1;
    for (std::size_t i = 1; i < kLimbs; ++i) {
      unsigned __int128 sum = 0;
      for (std::size_t group = 0; first_limb(group) <= i; ++group) {
        sum += static_cast<unsigned __int128>(table_[group * kLimbs + i - 1]) << 64;
        table_[group * kLimbs + i] = take_group(sum);
      }
    }
  }

  std::vector<std::uint64_t> table_;  // by group, then by power
};

char* put_word_fraction(char* out, std::int64_t numerator, std::int64_t denominator) {
  const auto common = static_cast<std::int64_t>(gcd_of_words(magnitude(numerator), denominator));
  out = put_word(out, numerator / common);
  if (common == denominator) return out;
  *out++ = '/';
  return put_unsigned(out, denominator / common);
}

// The fractions of one row, over a denominator or with numerators longer than a word.
class LongFractions {
 public:
  LongFractions(IntegerView numerators, const Integer& denominator)
      : denominator_(denominator),
        cancellable_(denominator.is_word() ? denominator : cancellable_part(numerators)) {}

  char* put(char* out, const Integer& numerator) {
    const Integer common = common_factor(numerator);
    out = put_quotient(out, numerator, common);
    if (common == denominator_) return out;
    *out++ = '/';
    const auto known = std::ranges::find(written_, common, &Written::common);
    if (known != written_.end()) return std::ranges::copy(known->text, out).out;
    char* const end = put_quotient(out, denominator_, common);
    if (written_.size() < kMostWritten) written_.push_back({common, {out, end}});
    return end;
  }

 private:
  static constexpr std::size_t kMostWritten = 8;

  // The text of the denominator over a common factor, earlier in the row.
  struct Written {
    Integer common;
    std::string_view text;
  };

  // The part of the denominator that any numerator can cancel. It is usually short, and one gcd
  // with the product of the numerators finds it.
  Integer cancellable_part(IntegerView numerators) const {
    Integer product = 1;
    Integer next;
    for (const Integer& x : numerators) {
      if (x.is_zero()) continue;
      fmpz_mul(next.raw(), product.raw(), x.raw());
      if (next.bits() > denominator_.bits() + 512) {
        fmpz_mod(product.raw(), next.raw(), denominator_.raw());
      } else {
        std::swap(product, next);
      }
    }
    return gcd(product, denominator_);
  }

  Integer common_factor(const Integer& x) const {
    if (cancellable_.is_one()) return 1;
    if (x.is_word() || !cancellable_.is_word()) return gcd(x, cancellable_);
    return mpn_gcd_1(x.big_limbs().data(), std::ssize(x.big_limbs()), cancellable_.word());
  }

  char* put_quotient(char* out, const Integer& x, const Integer& divisor) {
    if (divisor.is_one()) return put_integer(out, x);
    fmpz_divexact(quotient_.raw(), x.raw(), divisor.raw());
    return put_integer(out, quotient_);
  }

  const Integer& denominator_;
  Integer cancellable_;
  Integer quotient_;
  absl::InlinedVector<Written, kMostWritten> written_;
};

}  // namespace

char* put_integer(char* out, const Integer& x) {
  if (x.is_word()) return put_word(out, x.word());
  // The small table is made in microseconds. Beyond the large one, GMP's division in halves wins.
  constexpr std::size_t kFewLimbs = 40;
  constexpr std::size_t kManyLimbs = 320;
  const std::span<const mp_limb_t> limbs = x.big_limbs();
  if (limbs.size() > kManyLimbs) return out + std::strlen(fmpz_get_str(out, 10, x.raw()));
  if (x.sign() < 0) *out++ = '-';
  return limbs.size() <= kFewLimbs ? LimbPowers<kFewLimbs>::put(out, limbs)
                                   : LimbPowers<kManyLimbs>::put(out, limbs);
}

char* put_fractions(char* out, IntegerView numerators, const Integer& denominator,
                    std::string_view separator) {
  std::optional<LongFractions> long_fractions;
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
      if (!long_fractions) long_fractions.emplace(numerators, denominator);
      out = long_fractions->put(out, x);
    }
  }
  return out;
}

}  // namespace optface
