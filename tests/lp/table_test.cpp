// The sparse table against the dense one, which shares none of its arithmetic.
#include <gtest/gtest.h>

#include "lp/programs.hpp"
#include "lp/proofs.hpp"
#include "optface/linear_algebra/prime_field.hpp"
#include "optface/lp/pivot_table.hpp"

namespace optface::testing {
namespace {

class TwinTables {
 public:
  TwinTables(const LinearProgram& lp, Random& random)
      : random_(random),
        dense_(make_dense_table(lp, control_)),
        sparse_(make_sparse_table(lp, control_)) {
    std::vector<bool> wanted(lp.columns.size() + lp.rows.size());
    for (auto&& mark : wanted) mark = random.one_in(2);
    basic_ = sparse_->choose_basis(wanted);
    EXPECT_EQ(dense_->choose_basis(basic_), basic_);
  }

  void compare_combinations(bool rows, int bits) {
    IntegerTerms weights;
    std::vector<bool> marks(basic_.size());
    for (std::size_t v = 0; v < basic_.size(); ++v) {
      marks[v] = !random_.one_in(3);
      if (basic_[v] != rows || !random_.one_in(3)) continue;
      const mpz_class weight = (mpz_class(random_.between(-3, 3)) << random_.below(bits)) * 2 + 1;
      weights.push_back({v, Integer(weight)});
    }
    const Selection wanted = random_.one_in(2) ? Selection(marks) : Selection();
    const auto combine = rows ? &PivotTable::combine_rows : &PivotTable::combine_columns;
    const SparseVector expected = in_lowest_terms((*dense_.*combine)(weights, wanted));
    const SparseVector found = in_lowest_terms((*sparse_.*combine)(weights, wanted));
    EXPECT_EQ(found.size(), expected.size());
    EXPECT_EQ(spread(found, basic_.size()), spread(expected, basic_.size()));
  }

  void exchange_at_random() {
    const std::size_t entering = random_.below(basic_.size());
    if (basic_[entering]) return;
    const IntegerTerms column = dense_->combine_columns({{entering, 1}}, {}).terms;
    if (column.empty()) return;
    const std::size_t leaving = column[random_.below(column.size())].index;
    dense_->exchange(leaving, entering);
    sparse_->exchange(leaving, entering);
    basic_[leaving] = false;
    basic_[entering] = true;
  }

  void walk(int steps) {
    for (int step = 0; step < steps; ++step) {
      for (const int bits : {1, 64, 300}) {
        compare_combinations(true, bits);
        compare_combinations(false, bits);
      }
      exchange_at_random();
    }
  }

 private:
  Random& random_;
  Control control_;
  std::unique_ptr<PivotTable> dense_;
  std::unique_ptr<PivotTable> sparse_;
  std::vector<bool> basic_;
};

TEST(SparseTable, AgreesWithTheDenseOneAlongRandomPivots) {
  for (unsigned seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProgramMaker maker(random, 31 * static_cast<int>(seed % 4));
    TwinTables(maker.program(3 + seed % 8, 10, 1 + seed % 3), random).walk(20);
  }
}

TEST(SparseTable, AgreesOnLargerBases) {
  for (const unsigned sparsity : {1, 10, 40}) {
    Random random(sparsity);
    TwinTables(ProgramMaker(random).program(60 + 2 * sparsity, 140, sparsity), random).walk(40);
  }
}

TEST(SparseTable, SurvivesMultiplesOfItsPrimes) {
  const mpz_class p = mp_limb_t{PrimeField().prime()};
  const mpz_class q = mp_limb_t{PrimeField().next().prime()};
  const std::vector<mpq_class> awkward = {1, -1, p, -p, p + 1, p - 1, p * q, {1, p}, p / 2, 0};
  for (unsigned seed = 0; seed < 100 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<std::vector<mpq_class>> rows(4, std::vector<mpq_class>(5));
    for (auto& row : rows) {
      for (mpq_class& entry : row) entry = awkward[random.below(awkward.size())];
    }
    TwinTables(canonical_program({0, 0, 0, 0}, rows), random).walk(10);
  }
}

// Sums of products of such entries and full digits pass 2^128.
TEST(SparseTable, SurvivesLongRowsOfTheLargestWords) {
  constexpr std::size_t kSize = 300;
  const mpz_class largest = (mpz_class(1) << 62) - 1;
  const mpz_class half = mp_limb_t{PrimeField().prime()} / 2;
  std::vector<std::vector<mpq_class>> rows(kSize + 1, std::vector<mpq_class>(kSize + 1));
  IntegerTerms activities;
  for (std::size_t j = 0; j < kSize; ++j) {
    rows[j][j] = 1;
    rows[kSize][j] = largest;
    activities.push_back({kSize + j, Integer(half)});
  }
  Control control;
  const auto table = make_sparse_table(canonical_program(Point(kSize), rows), control);
  std::vector<bool> columns(kSize, true);
  columns.resize(2 * kSize + 1);
  columns.back() = true;
  table->choose_basis(columns);
  const SparseVector x = in_lowest_terms(table->combine_columns(activities, {}));
  EXPECT_EQ(x.back().value.to_mpq(), kSize * largest * half);
}

}  // namespace
}  // namespace optface::testing
