// A rational number, always in lowest terms with a positive denominator: FLINT's fmpq.
#pragma once

#include <compare>
#include <concepts>
#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include "optface/exact/integer.hpp"

namespace optface {

class Rational {
 public:
  Rational() = default;
  template <std::integral T>
  Rational(T value) : numerator_(value) {}
  Rational(Integer value) : numerator_(std::move(value)) {}
  // Requires a nonzero denominator.
  Rational(Integer numerator, Integer denominator);
  explicit Rational(const mpq_class& value)
      : numerator_(value.get_num()), denominator_(value.get_den()) {}

  fmpq* raw() { return reinterpret_cast<fmpq*>(this); }
  const fmpq* raw() const { return reinterpret_cast<const fmpq*>(this); }

  const Integer& numerator() const { return numerator_; }
  const Integer& denominator() const { return denominator_; }
  bool is_zero() const { return numerator_.is_zero(); }
  bool is_integer() const { return denominator_.is_one(); }
  int sign() const { return numerator_.sign(); }

  mpq_class to_mpq() const { return {numerator_.to_mpz(), denominator_.to_mpz()}; }
  // "3" or "-51/2".
  std::string to_string() const;

  void negate() { numerator_.negate(); }
  void add_product(const Rational& a, const Rational& b) { fmpq_addmul(raw(), a.raw(), b.raw()); }
  void subtract_product(const Rational& a, const Rational& b) {
    fmpq_submul(raw(), a.raw(), b.raw());
  }

  Rational& operator+=(const Rational& b) { return apply(fmpq_add, *this, b); }
  Rational& operator-=(const Rational& b) { return apply(fmpq_sub, *this, b); }
  Rational& operator*=(const Rational& b) { return apply(fmpq_mul, *this, b); }
  Rational& operator/=(const Rational& b) { return apply(fmpq_div, *this, b); }

  friend Rational operator-(Rational a) {
    a.negate();
    return a;
  }
  friend Rational abs(Rational a) { return a.sign() < 0 ? -std::move(a) : std::move(a); }
  friend Rational operator+(const Rational& a, const Rational& b) { return of(fmpq_add, a, b); }
  friend Rational operator-(const Rational& a, const Rational& b) { return of(fmpq_sub, a, b); }
  friend Rational operator*(const Rational& a, const Rational& b) { return of(fmpq_mul, a, b); }
  friend Rational operator/(const Rational& a, const Rational& b) { return of(fmpq_div, a, b); }

  friend bool operator==(const Rational& a, const Rational& b) = default;
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return fmpq_cmp(a.raw(), b.raw()) <=> 0;
  }

 private:
  using Operation = void (*)(fmpq*, const fmpq*, const fmpq*);

  Rational& apply(Operation operation, const Rational& a, const Rational& b) {
    operation(raw(), a.raw(), b.raw());
    return *this;
  }
  static Rational of(Operation operation, const Rational& a, const Rational& b) {
    Rational result;
    result.apply(operation, a, b);
    return result;
  }

  Integer numerator_;
  Integer denominator_ = 1;
};

static_assert(sizeof(Rational) == sizeof(fmpq));

std::ostream& operator<<(std::ostream& out, const Rational& value);

Integer floor(const Rational& value);

Rational power_of_two(long exponent);
Rational power_of_ten(long exponent);

// Less than 1 away from log2 |value|. Requires value != 0.
inline long magnitude(const Rational& value) {
  return value.numerator().bits() - value.denominator().bits();
}

// value * factor, where the value's denominator divides the factor.
inline Integer scaled(const Rational& value, const Integer& factor) {
  if (factor == value.denominator()) return value.numerator();
  return value.numerator() * exact_quotient(factor, value.denominator());
}

// Writes `values` times their least common denominator to `integers`, and returns that denominator.
Integer clear_denominators(std::span<const Rational> values, IntegerSpan integers);

}  // namespace optface
