#include "optface/io/read/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <limits>
#include <numeric>

#include "optface/io/read/limits.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

constexpr long kWordDigits = std::numeric_limits<unsigned long>::digits10;
constexpr std::string_view kDashes[] = {"\u2212", "\u2010", "\u2011", "\u2012",
                                        "\u2013", "\u2014", "\uFE63", "\uFF0D"};

// The number is +-whole.decimals * 10^exponent, or +-whole / denominator.
struct Numeral {
  bool negative = false;
  std::string_view whole;
  std::string_view decimals;
  std::string_view denominator;
  long exponent = 0;  // stops growing once past the limit
};

bool take_one_of(std::string_view& text, std::string_view characters) {
  const bool found = !text.empty() && std::ranges::count(characters, text.front()) > 0;
  if (found) text.remove_prefix(1);
  return found;
}

// True for a minus.
bool take_sign(std::string_view& text) { return !take_one_of(text, "+") && take_one_of(text, "-"); }

std::string_view take_digits(std::string_view& text) {
  return take_while(text, [](char c) { return is_digit(c); });
}

std::optional<Numeral> split_numeral(std::string_view text) {
  Numeral numeral;
  numeral.negative = take_sign(text);
  numeral.whole = take_digits(text);
  if (take_one_of(text, "/")) {
    numeral.denominator = text;
    if (numeral.whole.empty() || !is_count(text)) return std::nullopt;
    return numeral;
  }
  if (take_one_of(text, ".")) numeral.decimals = take_digits(text);
  if (numeral.whole.empty() && numeral.decimals.empty()) return std::nullopt;
  if (text.empty()) return numeral;

  if (!take_one_of(text, "eEdD")) return std::nullopt;
  const bool negative = take_sign(text);
  if (!is_count(text)) return std::nullopt;
  for (const char digit : text) {
    if (numeral.exponent <= long{limits::kExponent}) {
      numeral.exponent = 10 * numeral.exponent + (digit - '0');
    }
  }
  if (negative) numeral.exponent = -numeral.exponent;
  return numeral;
}

bool divides_by_zero(const Numeral& numeral) {
  return !numeral.denominator.empty() &&
         numeral.denominator.find_first_not_of('0') == std::string_view::npos;
}

unsigned long append_digits(unsigned long value, std::string_view digits) {
  for (const char digit : digits) value = 10 * value + (digit - '0');
  return value;
}

// Most numbers fit a machine word above and below the line, and need no arithmetic from GMP.
bool assign_small(const Numeral& numeral, long scale, mpq_class& value) {
  const long digits = std::ssize(numeral.whole) + std::ssize(numeral.decimals);
  if (digits + std::max(scale, 0L) > kWordDigits || -scale > kWordDigits ||
      std::ssize(numeral.denominator) > kWordDigits) {
    return false;
  }
  unsigned long above = append_digits(append_digits(0, numeral.whole), numeral.decimals);
  unsigned long below = numeral.denominator.empty() ? 1 : append_digits(0, numeral.denominator);
  for (; scale > 0; --scale) above *= 10;
  for (; scale < 0; ++scale) below *= 10;
  if (below != 1) {
    const unsigned long common = std::gcd(above, below);
    above /= common;
    below /= common;
  }
  if (above != 0 || sgn(value) != 0) mpq_set_ui(value.get_mpq_t(), above, below);
  return true;
}

void assign_large(const Numeral& numeral, long scale, mpq_class& value) {
  value.get_num().set_str(std::string(numeral.whole).append(numeral.decimals), 10);
  if (numeral.denominator.empty()) {
    mpz_ui_pow_ui(value.get_den_mpz_t(), 10, std::abs(scale));
  } else {
    value.get_den().set_str(std::string(numeral.denominator), 10);
  }
  if (scale > 0) {
    value.get_num() *= value.get_den();
    value.get_den() = 1;
  }
  value.canonicalize();
}

bool holds_decimal_comma(std::string_view text) {
  const std::size_t comma = text.find(',');
  return comma != std::string_view::npos && comma + 1 < text.size() && is_digit(text[comma + 1]) &&
         text.find_first_not_of("+-.0123456789") == comma;
}

constexpr std::size_t kShortDigits = 18;
constexpr auto kPowersOfTen = [] {
  std::array<std::int64_t, kShortDigits + 1> powers{1};
  for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = 10 * powers[k - 1];
  return powers;
}();

// Appends the digits at `next` to `value`, modulo 2^64, and returns their number. It takes eight
// bytes at a time, so that the length of a number costs no mispredicted branch.
inline std::size_t append_digits_at(const char*& next, const char* end, std::uint64_t& value) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  const char* const start = next;
  while (std::endian::native == std::endian::little && end - next >= 8) {
    std::uint64_t x = 0;
    std::memcpy(&x, next, 8);
    x ^= '0' * kEachByte;
    // The high bit of the first byte above 9 is set, and that of none before it.
    const int count = std::countr_zero(((x + 0x76 * kEachByte) | x) & 0x80 * kEachByte) / 8;
    if (count == 0) return next - start;
    x <<= 64 - 8 * count;
    x = (x * 10 + (x >> 8)) & 0x00FF00FF00FF00FF;
    x = (x * 100 + (x >> 16)) & 0x0000FFFF0000FFFF;
    value = value * kPowersOfTen[count] + ((x * 10000 + (x >> 32)) & 0xFFFFFFFF);
    next += count;
    if (count < 8) return next - start;
  }
  for (; next != end && is_digit(*next); ++next) value = 10 * value + (*next - '0');
  return next - start;
}

}  // namespace

bool take_short_number(std::string_view& text, ShortFraction& value) {
  if (text.empty()) return false;
  const char* const end = text.data() + text.size();
  const bool negative = text.front() == '-';
  const char* next = text.data() + (negative ? 1 : 0);
  std::uint64_t above = 0;
  std::uint64_t below = 1;
  const std::size_t whole = append_digits_at(next, end, above);
  if (whole == 0 || whole > kShortDigits || next == end) return false;
  if (*next == '.') {
    const std::size_t significant = above == 0 ? 0 : whole;
    const std::size_t decimals = append_digits_at(++next, end, above);
    if (significant + decimals > kShortDigits) return false;
    below = kPowersOfTen[decimals];
  } else if (*next == '/') {
    below = 0;
    if (append_digits_at(++next, end, below) > kShortDigits || below == 0) return false;
  }
  if (next == end || !is_space(*next)) return false;
  value = {static_cast<std::int64_t>(above) * (negative ? -1 : 1),
           static_cast<std::int64_t>(below)};
  text.remove_prefix(next - text.data());
  return true;
}

std::optional<std::size_t> parse_number(std::string_view text, mpq_class& value) {
  const std::optional<Numeral> numeral = split_numeral(text);
  if (!numeral || text.size() > limits::kDigits || divides_by_zero(*numeral)) return std::nullopt;
  const std::size_t magnitude = std::abs(numeral->exponent);
  if (magnitude > limits::kExponent) return std::nullopt;

  const long scale = numeral->exponent - std::ssize(numeral->decimals);
  if (!assign_small(*numeral, scale, value)) assign_large(*numeral, scale, value);
  if (numeral->negative) value = -value;
  return magnitude;
}

std::optional<mpq_class> parse_number(std::string_view text) {
  mpq_class value;
  if (!parse_number(text, value)) return std::nullopt;
  return value;
}

std::string number_fault(std::string_view text) {
  const std::string word = shown(text);
  if (const std::optional<Numeral> numeral = split_numeral(text)) {
    if (divides_by_zero(*numeral)) return word + " divides by zero";
    if (text.size() > limits::kDigits) {
      return fmt::format("{} is longer than the limit of {} digits", word, limits::kDigits);
    }
    return fmt::format("the exponent of {} is beyond the limit of {}", word, limits::kExponent);
  }
  if (std::ranges::any_of(kDashes, [&](auto dash) { return text.find(dash) != text.npos; })) {
    return word + " has a typographic minus or dash; write the ASCII '-'";
  }
  if (holds_decimal_comma(text)) {
    return word + " has a decimal comma or a thousands separator; write numbers like 1234.5";
  }
  return "expected a number, found " + (text.empty() ? "nothing" : word);
}

std::size_t typographic_minus(std::string_view text) {
  for (const std::string_view dash : kDashes) {
    if (text.starts_with(dash)) return dash.size();
  }
  return 0;
}

}  // namespace optface
