#include "optface/model/long_decimal.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <utility>

namespace optface {
namespace {

__extension__ using DoubleWord = unsigned __int128;

constexpr int kFewestDigits = 9;
constexpr int kMostDigits = 18;
constexpr int kDigitsOfDouble = 15;
constexpr long kMostPlaces = 38;

constexpr auto kTenToThe = [] {
  std::array<DoubleWord, kMostPlaces + 1> powers{1};
  for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = 10 * powers[k - 1];
  return powers;
}();

mpz_class whole_power(unsigned long base, long exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), base, exponent);
  return power;
}

// The best fraction so far for one decimal.
class FractionSearch {
 public:
  explicit FractionSearch(LongDecimal x)
      : x_(x), tolerance_(std::max(100.0, static_cast<double>(x.digits) / 1e11)) {}

  std::optional<NearFraction> result() const { return is_exact_ ? std::nullopt : best_; }

  // Tries the convergents of digits / 10^places. Euclid's remainder is q times the error.
  void try_convergents(long places, double weight, bool must_repeat) {
    if (places > kMostPlaces) return;
    const auto scale = static_cast<double>(kTenToThe[places]);
    DoubleWord above = x_.digits;
    DoubleWord below = kTenToThe[places];
    std::array<DoubleWord, 2> p{0, 1};
    std::array<DoubleWord, 2> q{1, 0};
    while (below != 0) {
      const DoubleWord quotient = above / below;
      above = std::exchange(below, above - quotient * below);
      p = {p[1], quotient * p[1] + p[0]};
      q = {q[1], quotient * q[1] + q[0]};
      const auto size = static_cast<double>(q[1]);
      const double chance = weight * size * size / scale;
      if (chance > kLargestChance) return;
      // Rounding leaves a short decimal as it is, so one is believed only if it is very simple.
      const bool is_simple = p[1] * q[1] <= kTenToThe[x_.length() - 6];
      if (kTenToThe[kMostPlaces] % q[1] == 0 && (must_repeat || !is_simple)) continue;
      offer({static_cast<std::uint64_t>(p[1]), static_cast<std::uint64_t>(q[1]), places - x_.places,
             chance},
            static_cast<double>(below) / size);
    }
  }

  // Tries the decimals that end before a run of zeros or nines.
  void try_shorter_decimals() {
    for (int cut = 5; cut < x_.length(); ++cut) {
      const auto unit = static_cast<std::uint64_t>(kTenToThe[cut]);
      const std::uint64_t rest = x_.digits % unit;
      offer({(x_.digits + unit / 2) / unit, 1, cut - x_.places, 10 / static_cast<double>(unit)},
            static_cast<double>(std::min(rest, unit - rest)));
    }
  }

 private:
  // The error is in units of the last digit, and the chance so far is that of one unit. Larger
  // errors come in many sizes, each of which is one more try, so they weigh a hundredfold.
  void offer(NearFraction fraction, double error) {
    if (error >= tolerance_) return;
    if (error > 1) fraction.chance *= 100 * error;
    if (fraction.chance > (best_ ? best_->chance : kLargestChance)) return;
    best_ = fraction;
    is_exact_ = error == 0 && x_.length() < kMostDigits;
  }

  LongDecimal x_;
  double tolerance_;
  std::optional<NearFraction> best_;
  bool is_exact_ = false;
};

std::optional<LongDecimal> long_decimal_by_gmp(const mpq_class& x) {
  if (!mpz_divisible_ui_p(x.get_den_mpz_t(), 5)) return std::nullopt;
  const auto twos = static_cast<long>(mpz_scan1(x.get_den_mpz_t(), 0));
  mpz_class rest = x.get_den() >> twos;
  const auto fives =
      static_cast<long>(mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t()));
  if (rest != 1) return std::nullopt;
  const long places = std::max(twos, fives);
  const mpz_class digits = (abs(x.get_num()) << (places - twos)) * whole_power(5, places - fives);
  // GMP may count one digit too many.
  long cut = std::max(static_cast<long>(mpz_sizeinbase(digits.get_mpz_t(), 10)) - 19, 0L);
  std::uint64_t kept = mpz_class(digits / whole_power(10, cut)).get_ui();
  for (; kept >= kTenToThe[kMostDigits]; kept /= 10) ++cut;
  if (kept < kTenToThe[kFewestDigits - 1] || cut >= places) return std::nullopt;
  return LongDecimal{kept, places - cut};
}

}  // namespace

int LongDecimal::length() const {
  return static_cast<int>(std::ranges::upper_bound(kTenToThe, digits) - kTenToThe.begin());
}

std::optional<LongDecimal> long_decimal(ShortFraction x) {
  auto above = static_cast<std::uint64_t>(std::abs(x.numerator));
  auto below = static_cast<std::uint64_t>(x.denominator);
  if (below % 5 != 0) return std::nullopt;
  const int twos = std::countr_zero(below);
  if (below >> twos == kTenToThe[std::min<long>(twos, kMostPlaces)] >> twos &&
      above < kTenToThe[kFewestDigits - 1]) {
    return std::nullopt;
  }
  int fives = 0;
  for (below >>= twos; below % 5 == 0; below /= 5) ++fives;
  if (above % below != 0) return std::nullopt;
  above /= below;
  if (above % static_cast<std::uint64_t>(kTenToThe[fives] >> fives) == 0) return std::nullopt;

  long places = std::max(twos, fives);
  DoubleWord digits = above;
  for (int k = twos; k < places; ++k) digits *= 2;
  for (int k = fives; k < places && digits < kTenToThe[kMostDigits]; ++k) digits *= 5;
  if (digits >= kTenToThe[kMostDigits]) {
    mpq_class value(static_cast<long>(x.numerator), static_cast<long>(x.denominator));
    value.canonicalize();
    return long_decimal_by_gmp(value);
  }
  auto kept = static_cast<std::uint64_t>(digits);
  for (; kept % 10 == 0; kept /= 10) --places;
  if (kept < kTenToThe[kFewestDigits - 1]) return std::nullopt;
  return LongDecimal{kept, places};
}

std::optional<LongDecimal> long_decimal(const mpq_class& x) {
  if (mpz_cmpabs_ui(x.get_num_mpz_t(), 1UL << 62) >= 0 || x.get_den() >= 1UL << 62) {
    return long_decimal_by_gmp(x);
  }
  return long_decimal(ShortFraction{x.get_num().get_si(), x.get_den().get_si()});
}

mpq_class NearFraction::value() const {
  const mpq_class power = whole_power(10, std::abs(exponent));
  const mpq_class fraction =
      mpq_class(static_cast<unsigned long>(numerator)) / static_cast<unsigned long>(denominator);
  return exponent < 0 ? mpq_class(fraction / power) : mpq_class(fraction * power);
}

std::optional<NearFraction> near_fraction(LongDecimal x) {
  FractionSearch search(x);
  search.try_convergents(x.places, 1, false);
  // The same digits in other units. A large number such as 9999999.99 may well be meant.
  if (const long places = x.length() - 1; places != x.places) {
    search.try_convergents(places, 10, places > x.places);
  }
  if (x.length() >= kDigitsOfDouble) search.try_shorter_decimals();
  return search.result();
}

}  // namespace optface
