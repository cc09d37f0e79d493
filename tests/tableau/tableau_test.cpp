#include "optface/tableau/tableau.hpp"

#include <gtest/gtest.h>

#include "support/random.hpp"

namespace optface {
namespace {

using testing::Random;
using PlainTable = std::vector<std::vector<mpq_class>>;

// The Jordan exchange as textbooks give it, on GMP rationals.
void exchange_plainly(PlainTable& a, std::size_t r, std::size_t c) {
  const PlainTable old = a;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < a[i].size(); ++j) {
      if (i == r) {
        a[i][j] = (j == c ? mpq_class(1) : mpq_class(-old[r][j])) / old[r][c];
      } else if (j == c) {
        a[i][j] = old[i][c] / old[r][c];
      } else {
        a[i][j] = old[i][j] - old[i][c] * old[r][j] / old[r][c];
      }
    }
  }
}

TEST(Tableau, ExchangesAgreeWithRationalArithmeticAndKeepColumnsPrimitive) {
  const std::vector<int> shifts = {0, 0, 7, 14, 30, 31, 61, 62, 63, 130};
  for (unsigned seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Matrix forms(1 + random.below(20), 1 + random.below(5));
    PlainTable plain(forms.rows(), std::vector<mpq_class>(forms.columns()));
    for (std::size_t i = 0; i < forms.rows(); ++i) {
      for (std::size_t j = 0; j < forms.columns(); ++j) {
        const int shift = random.one_in(2) ? shifts[seed % shifts.size()] : 0;
        const mpz_class entry = (mpz_class(random.between(-2, 2)) << shift) + random.between(-1, 1);
        forms(i, j) = Integer(entry);
        plain[i][j] = entry;
      }
    }
    Tableau table(forms);
    for (int step = 0; step < 8; ++step) {
      const Row r(random.below(table.row_count()));
      const Col c(random.below(table.column_count()));
      if (table.at(r, c).is_zero()) continue;
      const Var entering = table.variable(c);
      table.exchange(r, c);
      exchange_plainly(plain, r.index, c.index);
      ASSERT_EQ(table.row_of(entering), r);
      ASSERT_EQ(table.broken_invariant(), nullptr);
      for (const Col j : table.columns()) {
        mpz_class content = table.scale(j).to_mpz();
        ASSERT_GT(content, 0);
        for (const Row i : table.rows()) {
          ASSERT_EQ(table.coefficient(i, j).to_mpq(), plain[i.index][j.index]);
          ASSERT_LE(table.at(i, j).bits(), table.column(j).bits);
          content = gcd(content, table.at(i, j).to_mpz());
        }
        ASSERT_EQ(content, 1);
      }
    }
  }
}

}  // namespace
}  // namespace optface
