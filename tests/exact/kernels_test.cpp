// Every kernel against plain fmpz arithmetic, around each size at which the arithmetic changes.
#include <gtest/gtest.h>

#include <array>

#include "optface/exact/matrix.hpp"
#include "optface/exact/ratios.hpp"
#include "optface/exact/vector.hpp"
#include "support/random.hpp"

namespace optface {
namespace {

using testing::Random;

constexpr std::array kSizes = {0,  1,  2,  5,  15, 29,  30,  31,  32,  33,  59,  60,  61,
                               62, 63, 64, 65, 95, 125, 126, 127, 128, 190, 254, 380, 510};

int some_size(Random& random) { return kSizes[random.below(kSizes.size())]; }

// Zero, a number next to 2^size, or any number below that; of either sign.
Integer some_number(Random& random, int size) {
  mpz_class x;
  if (random.one_in(2)) {
    x = (mpz_class(1) << size) + random.between(-2, 1);
  } else if (!random.one_in(3)) {
    for (int i = 0; i < 8; ++i) x = (x << 64) + random.word();
    x >>= 512 - size;
  }
  return Integer(random.one_in(2) ? x : mpz_class(-x));
}

BoundedView bounded(IntegerView x) { return {x, max_bits(x)}; }

int plain_bits(IntegerView x) {
  flint_bitcnt_t bits = 0;
  for (const Integer& entry : x) bits = std::max(bits, fmpz_bits(entry.raw()));
  return static_cast<int>(bits);
}

std::vector<Integer> plain_primitive(std::vector<Integer> x) {
  Integer content;
  for (const Integer& entry : x) content = gcd(content, entry);
  for (Integer& entry : x) entry = content.is_zero() ? entry : exact_quotient(entry, content);
  return x;
}

TEST(Kernels, SumsAgreeWithFmpz) {
  std::vector<Integer> out;  // keeps the big numbers of the round before
  for (unsigned seed = 0; seed < 20000; ++seed) {
    Random random(seed);
    const int total = some_size(random);
    const int factor_size = static_cast<int>(random.between(0, total));
    const int common_size = static_cast<int>(random.between(0, total - factor_size));
    Matrix vectors(1 + random.below(4), random.below(20));
    const Integer common = some_number(random, common_size);
    std::vector<Integer> factors(vectors.rows());
    std::vector<Multiple> multiples;
    std::vector<Integer> expected(vectors.columns());
    for (std::size_t k = 0; k < vectors.rows(); ++k) {
      factors[k] = some_number(random, factor_size);
      for (std::size_t i = 0; i < vectors.columns(); ++i) {
        vectors(k, i) = some_number(random, total - factor_size - common_size);
        if (!random.one_in(12)) vectors(k, i) *= common;
        expected[i].add_product(factors[k], vectors(k, i));
      }
      multiples.push_back({&factors[k], bounded(vectors.row(k))});
    }
    out.resize(vectors.columns());
    for (const InstructionSet set : supported_instruction_sets()) {
      ASSERT_EQ(weighted_sum(out, multiples, Reduce::no, set), plain_bits(expected)) << seed;
      ASSERT_EQ(out, expected) << seed;
      const int bits = weighted_sum(out, multiples, Reduce::yes, set);
      ASSERT_EQ(out, plain_primitive(expected)) << seed;
      ASSERT_EQ(bits, plain_bits(out)) << seed;
    }
    make_primitive(expected);
    ASSERT_EQ(expected, out) << seed;
    if (vectors.rows() == 2) {
      combine(vectors.row(0), factors[0], multiples[0].vector, factors[1], multiples[1].vector);
      ASSERT_TRUE(std::ranges::equal(vectors.row(0), out)) << seed;
    }
  }
}

TEST(Kernels, ProductsCompareAsInFmpz) {
  for (unsigned seed = 0; seed < 20000; ++seed) {
    Random random(seed);
    const Integer a = some_number(random, some_size(random));
    const Integer b = some_number(random, some_size(random));
    const Integer c = random.one_in(2) ? b + random.between(-1, 1) : some_number(random, a.bits());
    const Integer d = random.one_in(2) ? a + random.between(-1, 1) : some_number(random, 63);
    ASSERT_EQ(compare_products(a, b, c, d), (a * b - c * d).sign()) << seed;
  }
}

TEST(Kernels, LeastRatiosAgreeWithRationals) {
  for (unsigned seed = 0; seed < 6000; ++seed) {
    Random random(seed);
    const int size = some_size(random);
    std::vector<Integer> point(random.below(70));
    std::vector<Integer> direction(point.size());
    std::vector<std::uint32_t> expected;
    mpq_class least;
    for (std::uint32_t i = 0; i < point.size(); ++i) {
      point[i] = abs(some_number(random, size));
      if (point[i].is_zero() && seed % 4 != 0) point[i] = 1;
      direction[i] = some_number(random, size);
      if (size == 31 && seed % 2 == 0) {  // the most that the vector kernels take
        point[i] = std::min(point[i], Integer(INT32_MAX));
        direction[i] = std::clamp(direction[i], Integer(-INT32_MAX), Integer(INT32_MAX));
      }
      if (direction[i].sign() >= 0) continue;
      const mpq_class ratio = mpq_class(point[i].to_mpz()) / -direction[i].to_mpz();
      if (expected.empty() || ratio < least) {
        expected.clear();
        least = ratio;
      }
      if (ratio == least) expected.push_back(i);
    }
    for (const InstructionSet set : supported_instruction_sets()) {
      std::vector<std::uint32_t> found(point.size());
      found.resize(least_ratios(bounded(point), bounded(direction), found.data(), seed % 32, set));
      ASSERT_EQ(found, expected) << seed << ' ' << name_of(set);
    }
  }
}

}  // namespace
}  // namespace optface
