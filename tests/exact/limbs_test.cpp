#include "optface/exact/limbs.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "optface/exact/long_sign.hpp"
#include "support/random.hpp"

namespace optface {
namespace {

using Limbs = std::vector<mp_limb_t>;

// Runs of zeros and of ones make the longest carries.
Limbs random_limbs(testing::Random& random, std::size_t size) {
  Limbs limbs(size);
  const std::size_t kind = random.below(4);
  for (mp_limb_t& limb : limbs) {
    limb = kind == 0 || (kind == 1 && random.one_in(2)) ? ~mp_limb_t{0} : random.word();
    if (kind == 1 && random.one_in(3)) limb = 0;
  }
  return limbs;
}

mpz_class number_in(const Limbs& limbs) {
  mpz_class x;
  mpz_import(x.get_mpz_t(), limbs.size(), -1, sizeof(mp_limb_t), 0, 0, limbs.data());
  return x;
}

mpz_class low_part(mpz_class x, std::size_t limbs) {
  mpz_fdiv_r_2exp(x.get_mpz_t(), x.get_mpz_t(), 64 * limbs);
  return x;
}

TEST(LowLimbs, OfAProductAreThoseOfGmp) {
  for (unsigned seed = 0; seed < 4000; ++seed) {
    testing::Random random(seed);
    const std::size_t size = 1 + random.below(seed % 8 == 0 ? 700 : 60);
    const Limbs start = random_limbs(random, size);
    const Limbs a = random_limbs(random, random.below(size + 9));
    const Limbs b = random_limbs(random, random.below(size + 9));
    const bool subtract = random.one_in(2);
    const mpz_class product = number_in(a) * number_in(b) * (subtract ? -1 : 1);
    for (const InstructionSet set : supported_instruction_sets()) {
      Limbs sum = start;
      add_low_product(sum, a, b, subtract, set);
      ASSERT_EQ(number_in(sum), low_part(number_in(start) + product, size)) << seed;
    }
  }
}

TEST(LowLimbs, OfAQuotientGiveBackTheDividend) {
  for (unsigned seed = 0; seed < 2000; ++seed) {
    testing::Random random(seed);
    const std::size_t size = 1 + random.below(seed % 8 == 0 ? 700 : 60);
    const Limbs dividend = random_limbs(random, size);
    Limbs odd = random_limbs(random, 1 + random.below(size + 9));
    odd[0] |= 1;
    Limbs quotient = dividend;
    divide_low(quotient, odd);
    ASSERT_EQ(low_part(number_in(quotient) * number_in(odd), size), number_in(dividend)) << seed;
  }
}

// The last term cancels the others, but for a rest of any length.
TEST(LongSignFilter, IsRightOrSilent) {
  std::size_t silent = 0;
  for (unsigned seed = 0; seed < 20'000; ++seed) {
    testing::Random random(seed);
    const auto number = [&](std::size_t most_limbs) -> mpz_class {
      const mpz_class x = number_in(random_limbs(random, random.below(most_limbs + 1)));
      return (x >> random.below(64)) * (random.one_in(2) ? 1 : -1);
    };
    const std::size_t most_limbs = seed % 10 == 0 ? 40 : 1 + seed % 3;
    std::vector<Integer> a;
    std::vector<Integer> x;
    mpz_class sum;
    for (std::size_t i = random.below(12); i > 0; --i) {
      sum +=
          a.emplace_back(number(most_limbs)).to_mpz() * x.emplace_back(number(most_limbs)).to_mpz();
    }
    const std::size_t lost_bits = random.one_in(8) ? 10'000 : random.below(70);
    const mpz_class rest = sum / (mpz_class(1) << lost_bits) * (random.one_in(2) ? 1 : -1);
    a.emplace_back(1);
    x.emplace_back(mpz_class(rest - sum));

    LongSignFilter filter;
    filter.assign(a);
    mp_limb_t spare = 0;
    const auto sign = filter.sign([&](std::size_t i) { return limbs_of(x[i], spare); });
    if (sign) {
      ASSERT_EQ(*sign, sgn(rest)) << seed;
    } else if (lost_bits < 20) {
      ++silent;
    }
  }
  EXPECT_LT(silent, 100U);
}

}  // namespace
}  // namespace optface
