#include "optface/io/write/digits.hpp"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "optface/exact/vector.hpp"
#include "support/random.hpp"

namespace optface {
namespace {

std::string digits_of(const mpz_class& x) {
  const Integer value(x);
  std::vector<char> text(room_for_digits(value.bits()));
  return {text.data(), put_integer(text.data(), value)};
}

TEST(Digits, IntegersReadAsGmpWritesThem) {
  for (long x = -20000; x <= 20000; ++x) ASSERT_EQ(digits_of(x), std::to_string(x));
  for (const int base : {2, 7, 10}) {
    mpz_class power = 1;
    for (int exponent = 0; exponent < 600; ++exponent, power *= base) {
      for (const mpz_class& x : std::vector<mpz_class>{power - 1, power, power + 1, -power}) {
        ASSERT_EQ(digits_of(x), x.get_str());
      }
    }
  }
}

TEST(Digits, IntegersOfEveryLengthReadAsGmpWritesThem) {
  testing::Random random(1);
  mpz_class mixed;
  for (unsigned limbs = 1; limbs < 340; ++limbs) {
    mixed = (mixed << 64) + random.word();
    const mpz_class power = mpz_class(1) << 64 * limbs;
    const mpz_class nines(std::string(19 * limbs, '9'));
    for (const mpz_class& x : std::vector<mpz_class>{-mixed, power - 1, power, nines, nines + 1}) {
      ASSERT_EQ(digits_of(x), x.get_str());
    }
  }
}

TEST(Digits, FractionsAreInLowestTerms) {
  for (unsigned seed = 0; seed < 3000; ++seed) {
    testing::Random random(seed);
    const auto product = [&] {  // of small factors, so that much cancels
      Integer x = 1;
      for (std::size_t i = random.below(1 + seed % 100); i > 0; --i) x *= random.between(1, 40);
      return x;
    };
    const Integer denominator = product();
    std::vector<Integer> numerators;
    std::string expected;
    for (std::size_t i = random.below(14); i > 0; --i) {
      numerators.push_back((random.one_in(5) ? denominator : product()) * random.between(-2, 2));
      const mpq_class value = mpq_class(numerators.back().to_mpz()) / denominator.to_mpz();
      expected += (expected.empty() ? "" : ", ") + value.get_str();
    }
    const int bits = std::max(max_bits(numerators), denominator.bits());
    std::vector<char> text(numerators.size() * (2 * room_for_digits(bits) + 2));
    char* end = put_fractions(text.data(), numerators, denominator, ", ");
    ASSERT_EQ(std::string(text.data(), end), expected) << seed;
  }
}

}  // namespace
}  // namespace optface
