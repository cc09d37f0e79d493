#include "io/reading.hpp"
#include "optface/io/read/limits.hpp"
#include "support/random.hpp"

namespace optface::testing {
namespace {

TEST(Number, EveryNotationIsExact) {
  const std::pair<const char*, const char*> cases[] = {
      {"-3", "-3"},      {"+3", "3"},
      {"2/7", "2/7"},    {"-4/6", "-2/3"},
      {"1.", "1"},       {".5", "1/2"},
      {"1.5E+01", "15"}, {"1.5D1", "15"},
      {"0.1", "1/10"},   {"-0.0", "0"},
      {"010", "10"},     {"0/5", "0"},
      {"25e-3", "1/40"}, {"1e00000000000000000000002", "100"}};
  for (const auto& [text, value] : cases) {
    EXPECT_EQ(parse_number(text).value_or(-99).get_str(), value) << text;
  }
}

TEST(Number, AgreesWithArithmeticOnBothSidesOfAWord) {
  Random random(1);
  mpq_class value;  // reused, as the readers do
  for (int trial = 0; trial < 20000; ++trial) {
    std::string text;
    mpq_class expected;
    mpq_class unit = 1;
    const auto append_digits = [&](long count, bool decimals) {
      for (; count > 0; --count) {
        const long digit = trial % 3 == 0 ? 9 : random.between(0, 9);
        text += std::to_string(digit);
        expected = 10 * expected + digit;
        if (decimals) unit /= 10;
      }
    };
    append_digits(random.between(1, 22), false);
    text += '.';
    append_digits(random.between(0, 22) / random.between(1, 4), true);
    const long exponent = random.between(-22, 22) / random.between(1, 8);
    text += 'e' + std::to_string(exponent);
    for (long k = 0; k < std::abs(exponent); ++k) unit *= exponent > 0 ? 10 : mpq_class(1, 10);
    ASSERT_TRUE(parse_number(text, value)) << text;
    ASSERT_EQ(value, expected * unit) << text;
  }
}

TEST(Number, TheShortWayAgreesWithTheLongOne) {
  Random random(2);
  int taken = 0;
  for (int trial = 0; trial < 50000; ++trial) {
    std::string word = random.one_in(3) ? "-" : "";
    for (std::size_t k = random.below(24); k > 0; --k) {
      word += random.one_in(12) ? "././:-e\xB9"[random.below(8)] : "00123456789"[random.below(11)];
    }
    const std::string line = word + std::string(1 + random.below(9), ' ');
    std::string_view rest = line;
    ShortFraction x;
    if (!take_short_number(rest, x)) {
      ASSERT_EQ(rest, line);
      continue;
    }
    ++taken;
    ASSERT_EQ(rest.size(), line.size() - word.size());
    ASSERT_TRUE(parse_number(word) == mpq_class(mpq_class(long{x.numerator}) / long{x.denominator}))
        << word;
  }
  EXPECT_GT(taken, 10000);
}

TEST(Number, FaultsAreNamed) {
  const std::pair<std::string, const char*> cases[] = {
      {"1,5", "decimal comma"},
      {"-1.234,5", "decimal comma"},
      {"\u22121", "typographic minus"},
      {"1e\u20135", "typographic minus"},
      {"1/0", "divides by zero"},
      {"0/00", "divides by zero"},
      {"1e999999999", "exponent"},
      {"1e-99999999999999999999999", "exponent"},
      {std::string(limits::kDigits + 1, '7'), "digits"}};
  for (const auto& [text, cause] : cases) {
    EXPECT_FALSE(parse_number(text)) << cause;
    EXPECT_THAT(number_fault(text), HasSubstr(cause));
  }
  for (const char* text : {"", "-", ".", "e5", "1e", "1e+", "--1", "+-1", "1.2.3", "1/", "/2",
                           "1/-2", "1.5/2", "0x10", "nan", "inf", "1 2", "1_000", "5%"}) {
    EXPECT_FALSE(parse_number(text)) << text;
    EXPECT_THAT(number_fault(text), HasSubstr("expected a number"));
  }
}

}  // namespace
}  // namespace optface::testing
