// Diverse vertices, centres and samples, against brute force and known moments.
#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <stdexcept>

#include "optface/optimal_set/solve.hpp"
#include "optimal_set/oracle.hpp"
#include "support/random_program.hpp"

namespace optface::testing {
namespace {

constexpr int kSpreadSeeds = 250;
constexpr std::size_t kSampleSize = 4000;

Solution spread_of(const LinearProgram& program, Side side, const SpreadRequest& request,
                   HintUse hint = HintUse::automatic) {
  SolveOptions options{.primal = Detail::nothing, .spread = request};
  (side == Side::primal ? options.primal : options.dual) = Detail::summary;
  options.simplex.use_hint = hint;
  Control control;
  return solve(program, options, control);
}

// Calls visit(program, side, answer, hint) for both sides of seeded degenerate programs.
template <class Visit>
void for_each_optimal_set(const Visit& visit) {
  for (int seed = 0; seed < kSpreadSeeds && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t columns = random.between(2, 5);
    LinearProgram program = random_program(random, columns, random.between(1, 4));
    for (std::size_t j = 0; seed % 2 == 0 && j < columns; ++j) {
      Interval& bounds = program.columns[j].bounds;
      bounds = {bounds.lower.value_or(-5), bounds.upper.value_or(5)};
    }
    const PlainAnswer expected = brute_force_answer(program);
    if (expected.outcome != Outcome::optimal) continue;
    const HintUse hint = seed % 3 == 0 ? HintUse::always : HintUse::automatic;
    visit(program, Side::primal, expected, hint);
    visit(program, Side::dual, expected, hint);
  }
}

bool is_plain_vertex(const PlainVector& x) { return sgn(x[0]) > 0; }

TEST(Diverse, VerticesAreDistinctAndAsManyAsThereAre) {
  std::size_t turn = 0;
  for_each_optimal_set(
      [&](const auto& program, Side side, const PlainAnswer& answer, HintUse hint) {
        const PlainCone& cone = side == Side::primal ? answer.primal : answer.dual;
        const std::size_t count = ++turn % 3 == 0 ? 100 : 3;
        const Solution solution = spread_of(program, side, {.diverse = count}, hint);
        const OptimalSet& set = side == Side::primal ? *solution.primal : *solution.dual;
        std::set<PlainVector> found;
        for (const auto& point : *set.spread.diverse) {
          const PlainVector x = plain_point(set.whole_point(point));
          EXPECT_TRUE(cone.rays.contains(x));
          EXPECT_TRUE(found.insert(x).second);
        }
        EXPECT_EQ(found.size(),
                  std::min<std::size_t>(count, std::ranges::count_if(cone.rays, is_plain_vertex)));
        EXPECT_TRUE(set.complete);
      });
}

TEST(Samples, AndCentresAreInsideABoundedSetAndRefusedForAnother) {
  int sampled = 0;
  for_each_optimal_set(
      [&](const auto& program, Side side, const PlainAnswer& answer, HintUse hint) {
        const PlainCone& cone = side == Side::primal ? answer.primal : answer.dual;
        const SpreadRequest request{.sample = 5, .seed = 7, .centre = true};
        if (!cone.lines.empty() || !std::ranges::all_of(cone.rays, is_plain_vertex)) {
          EXPECT_THROW(spread_of(program, side, request, hint), std::invalid_argument);
          return;
        }
        const Solution solution = spread_of(program, side, request, hint);
        const OptimalSet& set = side == Side::primal ? *solution.primal : *solution.dual;
        ASSERT_EQ(set.spread.samples->size(), 5);
        std::vector<Spread::Point> points = *set.spread.samples;
        points.push_back(*set.spread.centre);
        const PlainVector optimum = *std::ranges::find_if(answer.primal.rays, is_plain_vertex);
        const PlainSystem system = side == Side::primal ? optimal_set(program, answer.objective)
                                                        : dual_optimal_set(program, optimum);
        for (const Spread::Point& point : points) {
          const PlainVector x = plain_point(set.whole_point(point));
          for (const PlainVector& equation : system.equations) EXPECT_EQ(plain_dot(equation, x), 0);
          for (const PlainVector& row : system.inequalities) {
            const auto is_slack = [&](const PlainVector& v) { return sgn(plain_dot(row, v)) > 0; };
            EXPECT_EQ(sgn(plain_dot(row, x)), std::ranges::any_of(cone.rays, is_slack) ? 1 : 0);
          }
        }
        sampled += set.summary->dimension > 1;
      });
  EXPECT_GE(sampled, kSpreadSeeds / 10);
}

// With no objective, so that every feasible point is optimal.
struct Body {
  LinearProgram program;

  Body(std::size_t dimension, const Interval& bounds) {
    for (std::size_t j = 0; j < dimension; ++j) {
      program.columns.push_back({"x" + std::to_string(j), bounds, 0, {}});
    }
  }
  void add(const PlainVector& form, const Interval& bounds) {
    for (std::size_t j = 0; j < form.size(); ++j) {
      if (sgn(form[j]) != 0) program.columns[j].entries.push_back({program.rows.size(), form[j]});
    }
    program.rows.push_back({"r" + std::to_string(program.rows.size()), bounds});
  }
  Spread spread() const {
    const SpreadRequest request{.sample = kSampleSize, .seed = 1, .centre = true};
    return spread_of(program, Side::primal, request).primal->spread;
  }
};

// The form has the distribution Beta(1, b): the first two moments are within five standard errors
// of those of independent draws.
void expect_beta(const Spread& spread, const PlainVector& form, double b) {
  const auto moment = [&](int k) {
    double product = 1;
    for (int i = 0; i < k; ++i) product *= (1 + i) / (1 + b + i);
    return product;
  };
  std::array<double, 3> sums{};
  for (const Spread::Point& point : *spread.samples) {
    mpq_class x;
    for (std::size_t j = 0; j < form.size(); ++j) {
      if (sgn(form[j]) != 0) x += form[j] * point[j].to_mpq();
    }
    for (const int k : {1, 2}) sums[k] += std::pow(x.get_d(), k);
  }
  for (const int k : {1, 2}) {
    const double error = std::sqrt((moment(2 * k) - moment(k) * moment(k)) / kSampleSize);
    EXPECT_NEAR(sums[k] / kSampleSize, moment(k), 5 * error) << "moment " << k;
  }
}

PlainVector axis(std::size_t j) {
  PlainVector form(j + 1);
  form[j] = 1;
  return form;
}

TEST(Samples, OfASimplexHaveItsMoments) {
  for (const std::size_t n : {2, 3, 8, 25}) {
    SCOPED_TRACE(n);
    Body simplex(n, {0, {}});
    simplex.add(PlainVector(n, 1), {1, 1});
    const Spread spread = simplex.spread();
    for (std::size_t j = 0; j < n; ++j) {
      expect_beta(spread, axis(j), static_cast<double>(n - 1));
      EXPECT_NEAR((*spread.centre)[j].to_mpq().get_d() * static_cast<double>(n), 1, 0.1);
    }
  }
}

// Redundant rows tie the cube into one factor, and push its analytic centre aside.
TEST(Samples, OfACubeHaveItsMomentsDespiteRedundantRows) {
  constexpr std::size_t kDimension = 6;
  for (const int rows : {0, 1, 60}) {
    SCOPED_TRACE(rows);
    Body cube(kDimension, {0, 1});
    for (int r = 0; r < rows; ++r) {
      PlainVector form(kDimension, 1);
      form[0] = 100 + r;
      cube.add(form, {0, {}});
    }
    const Spread spread = cube.spread();
    for (std::size_t j = 0; j < kDimension; ++j) expect_beta(spread, axis(j), 1);
  }
}

TEST(Samples, OfAThinSkewBoxHaveItsMoments) {
  const mpq_class thinness("1000000000000000000000000000000");
  const PlainRows forms = {{1, 1, 1}, {thinness, -thinness, 0}, {1000, 2000, -3000}};
  Body box(3, {});
  for (const PlainVector& form : forms) box.add(form, {0, 1});
  box.add({1, 0, 0}, {-7, 9});
  const Spread spread = box.spread();
  for (const PlainVector& form : forms) expect_beta(spread, form, 1);
}

// Any two vertices of the cube differ in about half their coordinates, but neighbours in one.
TEST(Diverse, VerticesOfACubeAreFarApart) {
  const Body cube(40, {0, 1});
  const auto vertices =
      *spread_of(cube.program, Side::primal, {.diverse = 6}).primal->spread.diverse;
  for (std::size_t a = 0; a < vertices.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      int differences = 0;
      for (std::size_t j = 0; j < 40; ++j) differences += vertices[a][j] != vertices[b][j];
      EXPECT_GE(differences, a == 1 ? 40 : 17);
    }
  }
}

}  // namespace
}  // namespace optface::testing
