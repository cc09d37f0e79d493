// An integer of any size: RAII over FLINT's fmpz.
//
// An Integer is exactly one fmpz, so an array of Integers is a FLINT vector and a row of a FLINT
// matrix is an array of Integers. Below 2^62 in magnitude it is a plain machine word.
#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <iosfwd>
#include <span>
#include <string>
#include <utility>

#include "optface/exact/flint.hpp"

namespace optface {

class Integer {
 public:
  static constexpr int kWordBits = 62;

  Integer() = default;
  template <std::signed_integral T>
  Integer(T value) {
    fmpz_set_si(&value_, value);
  }
  template <std::unsigned_integral T>
  Integer(T value) {
    fmpz_set_ui(&value_, value);
  }
  explicit Integer(const mpz_class& value) {
    set_limbs({value.get_mpz_t()->_mp_d, mpz_size(value.get_mpz_t())}, sgn(value) < 0);
  }
  Integer(const Integer& other) { *this = other; }
  Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Integer& operator=(const Integer& other) {  // NOLINT(bugprone-unhandled-self-assignment)
    if (is_word() && other.is_word()) {
      value_ = other.value_;
    } else {
      fmpz_set(&value_, &other.value_);
    }
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Integer() { fmpz_clear(&value_); }

  fmpz* raw() { return &value_; }
  const fmpz* raw() const { return &value_; }

  bool is_word() const { return !COEFF_IS_MPZ(value_); }
  // Requires is_word().
  std::int64_t word() const { return value_; }
  bool is_zero() const { return value_ == 0; }
  bool is_one() const { return value_ == 1; }
  int sign() const {
    const slong x = is_word() ? value_ : big()->_mp_size;
    return static_cast<int>(x > 0) - static_cast<int>(x < 0);
  }
  // The least b with |x| < 2^b.
  int bits() const {
    if (is_word()) return static_cast<int>(std::bit_width<std::uint64_t>(std::abs(value_)));
    const std::span<const mp_limb_t> limbs = big_limbs();
    return static_cast<int>(64 * limbs.size()) - std::countl_zero(limbs.back());
  }

  // The magnitude, least significant limb first. Requires !is_word().
  std::span<const mp_limb_t> big_limbs() const {
    return {big()->_mp_d, static_cast<std::size_t>(std::abs(big()->_mp_size))};
  }
  // Requires that the last limb is not zero.
  void set_limbs(std::span<const mp_limb_t> limbs, bool negative) {
    if (limbs.size() > 1 || (limbs.size() == 1 && limbs[0] > COEFF_MAX)) {
      set_big_limbs(limbs, negative);
    } else {
      const slong word = limbs.empty() ? 0 : static_cast<slong>(limbs[0]);
      fmpz_zero(raw());
      value_ = negative ? -word : word;
    }
  }

  mpz_class to_mpz() const;
  std::string to_string() const;

  void negate() { fmpz_neg(&value_, &value_); }
  void add_product(const Integer& a, const Integer& b) {
    if (!add_small_product(a, b, 1)) fmpz_addmul(raw(), a.raw(), b.raw());
  }
  void subtract_product(const Integer& a, const Integer& b) {
    if (!add_small_product(a, b, -1)) fmpz_submul(raw(), a.raw(), b.raw());
  }
  // Requires that `divisor` divides this.
  void divide_exactly(const Integer& divisor) { fmpz_divexact(raw(), raw(), divisor.raw()); }

  Integer& operator++() {
    if (!is_word() || value_ == COEFF_MAX) return *this += 1;
    ++value_;
    return *this;
  }
  Integer& operator+=(const Integer& b) { return apply(fmpz_add, *this, b); }
  Integer& operator-=(const Integer& b) { return apply(fmpz_sub, *this, b); }
  Integer& operator*=(const Integer& b) { return apply(fmpz_mul, *this, b); }

  friend Integer operator-(Integer a) {
    a.negate();
    return a;
  }
  friend Integer abs(Integer a) { return a.sign() < 0 ? -std::move(a) : std::move(a); }
  friend Integer operator+(const Integer& a, const Integer& b) { return of(fmpz_add, a, b); }
  friend Integer operator-(const Integer& a, const Integer& b) { return of(fmpz_sub, a, b); }
  friend Integer operator*(const Integer& a, const Integer& b) { return of(fmpz_mul, a, b); }
  friend Integer gcd(const Integer& a, const Integer& b) { return of(fmpz_gcd, a, b); }
  friend Integer lcm(const Integer& a, const Integer& b) { return of(fmpz_lcm, a, b); }
  friend Integer exact_quotient(const Integer& a, const Integer& b) {
    return of(fmpz_divexact, a, b);
  }

  friend bool operator==(const Integer& a, const Integer& b) {
    return a.value_ == b.value_ || (!a.is_word() && fmpz_equal(a.raw(), b.raw()) != 0);
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    if (a.is_word() && b.is_word()) return a.value_ <=> b.value_;
    return fmpz_cmp(a.raw(), b.raw()) <=> 0;
  }

 private:
  using Operation = void (*)(fmpz*, const fmpz*, const fmpz*);

  const __mpz_struct* big() const { return COEFF_TO_PTR(value_); }
  void set_big_limbs(std::span<const mp_limb_t> limbs, bool negative);

  // Spares the call to FLINT if all stays within a word.
  bool add_small_product(const Integer& a, const Integer& b, int sign) {
    if (!is_word() || !a.is_word() || !b.is_word()) return false;
    const __int128 sum = value_ + __int128{sign * a.value_} * b.value_;
    if (sum < COEFF_MIN || sum > COEFF_MAX) return false;
    value_ = static_cast<fmpz>(sum);
    return true;
  }

  Integer& apply(Operation operation, const Integer& a, const Integer& b) {
    operation(raw(), a.raw(), b.raw());
    return *this;
  }
  static Integer of(Operation operation, const Integer& a, const Integer& b) {
    Integer result;
    result.apply(operation, a, b);
    return result;
  }

  fmpz value_ = 0;
};

static_assert(sizeof(Integer) == sizeof(fmpz));

std::ostream& operator<<(std::ostream& out, const Integer& value);

using IntegerSpan = std::span<Integer>;
using IntegerView = std::span<const Integer>;

}  // namespace optface
