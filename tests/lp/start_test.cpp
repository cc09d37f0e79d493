// Where the first basis comes from, and that it never changes the answer.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "lp/programs.hpp"
#include "lp/proofs.hpp"
#include "optface/io/read/basis_file.hpp"
#include "optface/lp/hint/clp_hint.hpp"
#include "optface/lp/simplex.hpp"

namespace optface::testing {
namespace {

SimplexOptions with_hint(HintSource hint = {}) {
  SimplexOptions options;
  options.use_hint = HintUse::always;
  options.table = TableKind::sparse;
  options.hint = std::move(hint);
  return options;
}

void expect_same_answer_as_without_hint(const LinearProgram& lp, const SimplexOptions& options) {
  Control control;
  SimplexOptions plain;
  plain.use_hint = HintUse::never;
  plain.table = TableKind::dense;
  Simplex reference(lp, plain, control);
  const SimplexResult hinted = find_optimal_basis(lp, options, control);
  expect_proven(lp, hinted);
  ASSERT_EQ(hinted.status, reference.solve());
  EXPECT_TRUE(!hinted.table || hinted.table->objective() == reference.objective());
}

TEST(Hint, ItsIterationsAreCountedApartFromExactPivots) {
  // Maximise the sum of 40 variables, of which each two neighbours sum to at most 1.
  LinearProgram lp;
  lp.sense = Sense::maximize;
  lp.rows.assign(41, {"", {{}, 1}});
  for (std::size_t j = 0; j < 40; ++j) lp.columns.push_back({"", {0, {}}, 1, {{j, 1}, {j + 1, 1}}});
  Control hinted;
  EXPECT_EQ(find_optimal_basis(lp, with_hint(), hinted).table->objective(), 20);
  EXPECT_GE(hinted.statistics.hint_iterations.value(), 20U);
  EXPECT_EQ(hinted.statistics.simplex_pivots.value(), 0U);
  Control exact;
  Simplex simplex(lp, {.use_hint = HintUse::never}, exact);
  ASSERT_EQ(simplex.solve(), Outcome::optimal);
  EXPECT_EQ(simplex.objective(), 20);
  EXPECT_EQ(exact.statistics.hint_iterations.value(), 0U);
  EXPECT_GE(exact.statistics.simplex_pivots.value(), 20U);
}

TEST(Hint, ChangesNoAnswerWhenWrongSingularOrMissing) {
  for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ProgramMaker maker(random);
    const auto hint = [&](const LinearProgram& lp, Control& control) -> std::optional<Hint> {
      LinearProgram opposite = lp;
      opposite.sense = lp.sense == Sense::minimize ? Sense::maximize : Sense::minimize;
      switch (seed % 5) {
        case 0: return std::nullopt;
        case 1: return Hint{maker.any_basis(random.below(40)), random.one_in(2)};
        case 2: return Hint{Basis(18, Place::basic), false};
        case 3: return suggest_basis_with_clp(maker.program(8, 10), control);
        default: return suggest_basis_with_clp(opposite, control);
      }
    };
    expect_same_answer_as_without_hint(maker.program(8, 10, 2), with_hint(hint));
  }
}

TEST(Hint, ClpIsSilentAndHarmlessOnAnyNumbers) {
  ::testing::internal::CaptureStdout();
  for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int bits = seed % 50 == 0 ? 1200 : 31 * static_cast<int>(seed % 3);
    const std::size_t m = random.below(10);
    const std::size_t n = random.below(10);
    expect_same_answer_as_without_hint(ProgramMaker(random, bits).program(m, n, 2), with_hint());
  }
  EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
}

// Rounded to doubles, each of these has another status than it truly has.
TEST(Hint, AWrongStatusFromClpChangesNothing) {
  const mpq_class tiny(1, mpz_class(1) << 80);
  const auto status = [](const LinearProgram& lp) {
    Control control;
    const SimplexResult result = find_optimal_basis(lp, with_hint(), control);
    expect_proven(lp, result);
    return result.status;
  };
  EXPECT_EQ(status(canonical_program({1, 1}, {{1, 1, 1}, {-1, -1, -1 - tiny}})),
            Outcome::infeasible);
  EXPECT_EQ(status(canonical_program({1, -1 - tiny}, {{-1, 1, 0}})), Outcome::unbounded);
  EXPECT_EQ(status(canonical_program({-1, 0}, {{1, -1, 0}, {-1, 1 + tiny, 1}})), Outcome::optimal);
  EXPECT_EQ(status(canonical_program({0, 0}, {{1, -1, -1}, {-1 - tiny, 1, -1}})), Outcome::optimal);
}

TEST(Hint, ClpSeesThroughScalesBeyondDoubles) {
  const mpq_class huge(mpz_class(1) << 5000);
  const LinearProgram lp =
      canonical_program({-huge, -1}, {{huge * huge, 2 * huge, 4 * huge}, {3, 1 / huge, 6 / huge}});
  Control control;
  const SimplexResult result = find_optimal_basis(lp, with_hint(), control);
  EXPECT_EQ(result.table->objective(), Rational(-14, 5));
  EXPECT_EQ(control.statistics.simplex_pivots.value(), 0U);
}

// x_i = 1000 x_(i-1) + 1: every number in the program is small, and the solution is not.
TEST(Hint, ClpSurvivesGeometricGrowth) {
  constexpr std::size_t kLength = 120;
  std::vector<Point> rows(kLength, Point(kLength + 1));
  for (std::size_t i = 0; i < kLength; ++i) {
    rows[i][i] = rows[i].back() = 1;
    if (i > 0) rows[i][i - 1] = -1000;
  }
  LinearProgram lp = canonical_program(Point(kLength, 1), rows);
  for (auto& row : lp.rows) row.bounds.lower = row.bounds.upper;
  expect_same_answer_as_without_hint(lp, with_hint());
}

// An assignment problem whose ties are broken far below the precision of a double.
TEST(Hint, RefinementSavesExactPivots) {
  constexpr std::size_t kSide = 20;
  Random random(1);
  std::vector<mpq_class> cost;
  std::vector<std::vector<mpq_class>> rows(2 * kSide, Point(kSide * kSide + 1));
  for (std::size_t j = 0; j < kSide * kSide; ++j) {
    cost.emplace_back(-1 - mpq_class(random.between(1, 1000)) / (mpz_class(1) << 70));
    rows[j / kSide][j] = rows[kSide + j % kSide][j] = 1;
  }
  for (Point& row : rows) row.back() = 1;
  const LinearProgram lp = canonical_program(cost, rows);
  const auto pivots = [&](const SimplexOptions& options) {
    Control control;
    expect_proven(lp, find_optimal_basis(lp, options, control));
    return control.statistics.simplex_pivots.value();
  };
  EXPECT_GT(pivots(with_hint(suggest_basis_with_clp)), 20U);  // an injected hint is not refined
  EXPECT_LT(pivots(with_hint()), 5U);
}

TEST(Hint, StopsWithTheControl) {
  Control control;
  control.stop(StopReason::time_limit);
  EXPECT_THROW(suggest_basis_with_clp(canonical_program({-1}, {{1, 1}}), control), Stopped);
}

TEST(Start, IsReportedAndAnOptimalOneNeedsNoPivot) {
  const LinearProgram lp = canonical_program({-1, -1}, {{1, 2, 4}, {3, 1, 6}});
  Control control;
  SimplexOptions options;
  options.hint = [](const LinearProgram&, Control&) { return Hint(); };
  const SimplexResult cold = find_optimal_basis(lp, options, control);
  EXPECT_EQ(cold.start, Start::exact);
  options.use_hint = HintUse::always;
  EXPECT_EQ(find_optimal_basis(lp, options, control).start, Start::hint);

  options.basis = cold.table->basis();
  control.statistics.simplex_pivots.set(0);
  EXPECT_EQ(find_optimal_basis(lp, options, control).start, Start::given);
  EXPECT_EQ(control.statistics.simplex_pivots.value(), 0U);
}

// Maximises the sum of the variables under a dense matrix of positive numbers of this length.
LinearProgram dense_program(std::size_t size, int bits) {
  gmp_randclass random(gmp_randinit_default);
  std::vector<std::vector<mpq_class>> rows(size, Point(size + 1));
  for (std::size_t i = 0; i < size; ++i) {
    for (mpq_class& entry : rows[i]) entry = mpz_class(random.get_z_bits(bits));
    rows[i][i] *= size;
    rows[i].back() = mpz_class(size) << bits;
  }
  return canonical_program(Point(size, -1), rows);
}

TEST(Start, ExactPivotsComeFirstAndAHintOnlyWhenTheirWorkIsSpent) {
  Control easy;
  EXPECT_EQ(find_optimal_basis(dense_program(35, 3), {}, easy).start, Start::exact);
  EXPECT_EQ(easy.statistics.hint_iterations.value(), 0U);

  const LinearProgram lp = dense_program(120, 60);
  Control hard;
  const SimplexResult result = find_optimal_basis(lp, {}, hard);
  expect_proven(lp, result);
  EXPECT_EQ(result.start, Start::hint);
  EXPECT_GT(hard.statistics.simplex_pivots.value(), 10U);
}

Basis basis_from(const std::string& text) {
  LinearProgram lp;
  for (const char* name : {"x", "y", "z", "two x"}) lp.columns.push_back({name, {}, 0, {}});
  for (const char* name : {"r", "row 2", "x"}) lp.rows.push_back({name, {}});
  return parse_basis(text, "b.bas", lp);
}

TEST(BasisFile, ReadsBothLayouts) {
  using enum Place;
  EXPECT_EQ(basis_from("NAME\nENDATA\n"), (Basis{lower, lower, lower, lower, basic, basic, basic}));
  EXPECT_EQ(basis_from("* note\nNAME  m VALUES\n XU y x 1.5\n UL x _dummy_ 2\n BS z\nENDATA\n"),
            (Basis{upper, basic, basic, lower, basic, basic, upper}));
  EXPECT_EQ(basis_from("NAME\r\n XL two x     row 2\r\n LL y\r\nENDATA"),
            (Basis{lower, lower, lower, basic, basic, lower, basic}));
}

TEST(BasisFile, NamesTheLineAndTheCause) {
  const auto expect_fault = [](const std::string& text, const std::string& message) {
    EXPECT_THAT([&] { basis_from(text); },
                ::testing::ThrowsMessage<FileError>(::testing::StartsWith(message)));
  };
  expect_fault("NAME\nROWS\n", "b.bas:2: expected XU, XL, UL, LL or BS");
  expect_fault("NAME\n XU w r\nENDATA\n", "b.bas:2: the model has no column 'w'");
  expect_fault("NAME\n XU x y\nENDATA\n", "b.bas:2: the model has no row 'y'");
  expect_fault("NAME\n XU x\nENDATA\n", "b.bas:2: 'XU' needs a column and a row");
  expect_fault("NAME\n XU x r\n XL y r\nENDATA\n", "b.bas:3: row 'r' is placed twice");
  expect_fault("NAME\n UL x\n", "b.bas:2: the basis file ends without ENDATA");
}

}  // namespace
}  // namespace optface::testing
