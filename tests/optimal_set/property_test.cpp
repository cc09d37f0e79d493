// Both optimal sets of random degenerate programs, against brute force and against each other.
#include <gtest/gtest.h>

#include <numeric>

#include "optface/enumerate/convert.hpp"
#include "optface/exact/vector.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optimal_set/oracle.hpp"
#include "support/random_program.hpp"

namespace optface::testing {
namespace {

// Brute force allocates for every number, which AddressSanitizer makes very slow.
#ifdef __SANITIZE_ADDRESS__
constexpr int kBruteForceSeeds = 300;
#else
constexpr int kBruteForceSeeds = 3000;
#endif

SolveOptions everything() { return {.dual = Detail::generators, .ranges = true}; }

Solution solved(const LinearProgram& program, const SolveOptions& options = everything()) {
  Control control;
  return solve(program, options, control);
}

LinearProgram seeded_program(std::uint64_t seed, long least, long most) {
  Random random(seed);
  const std::size_t columns = random.between(least, most);
  return random_program(random, columns, random.between(least, most));
}

bool is_vertex(const PlainVector& x) { return sgn(x[0]) != 0; }

// The range of a form over the generators.
Range plain_range(const PlainCone& cone, const PlainVector& form) {
  std::set<mpq_class> values;
  bool rises = false;
  bool falls = false;
  for (const PlainVector& line : cone.lines) {
    if (sgn(plain_dot(form, line)) != 0) return {};
  }
  for (const PlainVector& x : cone.rays) {
    const mpq_class value = plain_dot(form, x);
    if (is_vertex(x)) values.insert(value);
    rises |= !is_vertex(x) && sgn(value) > 0;
    falls |= !is_vertex(x) && sgn(value) < 0;
  }
  Range range;
  if (!falls) range.lower = Rational(*values.begin());
  if (!rises) range.upper = Rational(*values.rbegin());
  return range;
}

bool is_constant(const Range& range) { return range.lower && range.lower == range.upper; }

// A point is in the relative interior if each variable that varies is strictly within its range,
// and the point is in the affine hull.
void expect_interior(const PlainVector& point, const PlainCone& cone, const PlainRows& forms,
                     PlainRows hull) {
  EXPECT_FALSE(extend_echelon(hull, point));
  for (const PlainVector& form : forms) {
    const Range range = plain_range(cone, form);
    if (is_constant(range)) continue;
    const Rational value(plain_dot(form, point));
    EXPECT_TRUE(!range.lower || *range.lower < value);
    EXPECT_TRUE(!range.upper || value < *range.upper);
  }
}

void expect_set(const OptimalSet& set, const PlainCone& cone, const PlainRows& forms) {
  ASSERT_TRUE(set.complete);
  EXPECT_EQ(expand(set), cone);
  const auto vertices = std::count_if(cone.rays.begin(), cone.rays.end(), is_vertex);
  EXPECT_EQ(set.vertex_count(), vertices);
  EXPECT_EQ(set.ray_count(), cone.rays.size() - vertices);
  EXPECT_EQ(WholeVertices(set).vertex(), set.base);

  PlainRows hull = cone.lines;
  for (const PlainVector& x : cone.rays) extend_echelon(hull, x);
  EXPECT_EQ(set.summary->dimension + 1, hull.size());
  expect_interior(plain_point(set.summary->interior), cone, forms, hull);

  std::vector<std::size_t> varying;
  std::vector<std::optional<Range>> ranges;
  for (std::size_t i = 0; i < set.base.size(); ++i) {
    const Range range = plain_range(cone, plain_direction({{i, 1}}, set.base.size()));
    if (is_constant(range)) continue;
    varying.push_back(i);
    ranges.emplace_back(range);
  }
  EXPECT_EQ(set.summary->varying, varying);
  EXPECT_EQ(*set.ranges, ranges);
}

TEST(OptimalSets, MatchBruteForceGeneratorByGenerator) {
  std::map<std::string, int> seen;
  for (std::uint64_t seed = 0; seed < kBruteForceSeeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const LinearProgram program = seeded_program(seed, seed % 8 == 0 ? 0 : 2, 5);
    const PlainAnswer expected = brute_force_answer(program);
    const Solution solution = solved(program);
    ASSERT_EQ(solution.outcome, expected.outcome);
    seen["infeasible"] += expected.outcome == Outcome::infeasible;
    seen["unbounded"] += expected.outcome == Outcome::unbounded;
    if (expected.outcome != Outcome::optimal) continue;
    EXPECT_EQ(solution.objective.to_mpq(), expected.objective);
    expect_set(*solution.primal, expected.primal, variable_forms(program));
    expect_set(*solution.dual, expected.dual, price_forms(program));
    for (const OptimalSet* set : {&*solution.primal, &*solution.dual}) {
      const std::string side = set->side == Side::primal ? "primal " : "dual ";
      seen[side + "vertices"] += set->vertex_count() > 2;
      seen[side + "rays"] += set->ray_count() > 1;
      seen[side + "lines"] += !set->summary->lines.empty();
      seen[side + "blocks"] += set->blocks->size() > 1;
    }
  }
  for (const auto& [feature, count] : seen) EXPECT_GE(count, kBruteForceSeeds / 100) << feature;
}

void expect_same_sets(const Solution& a, const Solution& b) {
  ASSERT_EQ(a.outcome, b.outcome);
  if (a.outcome != Outcome::optimal) return;
  EXPECT_EQ(a.objective, b.objective);
  for (const auto side : {&Solution::primal, &Solution::dual}) {
    EXPECT_EQ(expand(*(a.*side)), expand(*(b.*side)));
    EXPECT_EQ((a.*side)->summary->varying, (b.*side)->summary->varying);
    EXPECT_EQ((a.*side)->ranges, (b.*side)->ranges);
    EXPECT_EQ((a.*side)->blocks->size(), (b.*side)->blocks->size());
  }
}

TEST(OptimalSets, AreTheSameFromDenseAndSparseTablesAndFromAnyStart) {
  for (std::uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const LinearProgram program = seeded_program(seed, 5, 11);
    SolveOptions dense = everything();
    dense.simplex.table = TableKind::dense;
    dense.simplex.use_hint = HintUse::never;
    SolveOptions sparse = everything();
    sparse.simplex.table = TableKind::sparse;
    sparse.simplex.use_hint = seed % 2 == 0 ? HintUse::always : HintUse::never;
    if (seed % 3 == 0) {
      Random random(seed);
      sparse.simplex.basis.emplace(program.columns.size() + program.rows.size());
      for (Place& place : *sparse.simplex.basis) place = static_cast<Place>(random.below(4));
    }
    expect_same_sets(solved(program, dense), solved(program, sparse));
  }
}

TEST(OptimalSets, ComeInTheSameOrderByEveryMethod) {
  for (std::uint64_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const LinearProgram program = seeded_program(seed, 5, 9);
    const Solution bas = solved(program, {.method = Method::bas});
    const Solution dd = solved(program, {.method = Method::dd});
    if (!bas.primal) continue;
    WholeVertices a(*bas.primal);
    WholeVertices b(*dd.primal);
    for (bool more = true; more;) {
      ASSERT_EQ(a.vertex(), b.vertex());
      more = a.advance();
      ASSERT_EQ(b.advance(), more);
    }
  }
}

// The whole system at once, with no table (8) and no blocks.
PlainCone enumerate_plainly(const PlainSystem& system) {
  Description polyhedron{Representation::inequalities, system.dimension, {}};
  for (const PlainVector& row : system.inequalities) polyhedron.rows.push_back({row, false});
  for (const PlainVector& row : system.equations) polyhedron.rows.push_back({row, true});
  struct Collector final : RowSink {
    PlainRows lines;
    PlainRows others;
    void add(RowKind kind, IntegerView row) override {
      PlainVector& plain = (kind == RowKind::line ? lines : others).emplace_back();
      for (const Integer& entry : row) plain.emplace_back(entry.to_mpz());
    }
  } found;
  Control control;
  convert(polyhedron, Method::bas, found, control);
  return {found.lines, found.others};
}

TEST(ProductForm, ExpandsToThePlainEnumeration) {
  for (std::uint64_t seed = 1000; seed < 1300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const LinearProgram program = seeded_program(seed, 5, 11);
    const Solution solution = solved(program);
    if (!solution.primal) continue;
    expect_set(*solution.primal,
               enumerate_plainly(optimal_set(program, solution.objective.to_mpq())),
               variable_forms(program));
    expect_set(*solution.dual,
               enumerate_plainly(dual_optimal_set(program, plain_point(solution.primal->base))),
               price_forms(program));
  }
}

void scale_interval(Interval& bounds, const mpq_class& factor) {
  if (bounds.lower) *bounds.lower *= factor;
  if (bounds.upper) *bounds.upper *= factor;
  if (sgn(factor) < 0) std::swap(bounds.lower, bounds.upper);
}

LinearProgram shuffled_and_scaled(const LinearProgram& program, Random& random) {
  const auto random_factor = [&]() -> mpq_class {
    const mpq_class factor = mpq_class(random.between(1, 9)) / random.between(1, 9);
    return factor * (random.one_in(2) ? -1 : 1) * (random.one_in(6) ? 1'000'000'000'000'037 : 1);
  };
  LinearProgram result = program;
  std::vector<std::size_t> place(program.rows.size());
  std::iota(place.begin(), place.end(), 0);
  random.shuffle(place);
  std::vector<mpq_class> row_factors;
  for (std::size_t i = 0; i < place.size(); ++i) {
    row_factors.push_back(random_factor());
    result.rows[place[i]] = program.rows[i];
    scale_interval(result.rows[place[i]].bounds, row_factors[i]);
  }
  for (LinearProgram::Column& column : result.columns) {
    const mpq_class factor = random_factor();
    scale_interval(column.bounds, 1 / factor);
    column.cost *= factor;
    for (auto& entry : column.entries) {
      entry = {place[entry.row], entry.value * factor * row_factors[entry.row]};
    }
    std::sort(column.entries.begin(), column.entries.end(),
              [](const auto& a, const auto& b) { return a.row < b.row; });
  }
  random.shuffle(result.columns);
  return result;
}

std::vector<Integer> counts_of(const OptimalSet& set) {
  std::vector<Integer> counts;
  for (const Block& block : *set.blocks) counts.emplace_back(block.vertices.size());
  std::sort(counts.begin(), counts.end());
  counts.insert(counts.end(), {set.vertex_count(), set.ray_count(), set.summary->lines.size(),
                               set.summary->dimension, set.summary->varying.size()});
  return counts;
}

TEST(OptimalSets, KeepTheirCountsWhenRowsAndColumnsArePermutedAndScaled) {
  for (std::uint64_t seed = 2000; seed < 2400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const LinearProgram program = seeded_program(seed, 3, 11);
    Random random(seed);
    const Solution a = solved(program);
    const Solution b = solved(shuffled_and_scaled(program, random));
    ASSERT_EQ(a.outcome, b.outcome);
    if (!a.primal) continue;
    EXPECT_EQ(a.objective, b.objective);
    EXPECT_EQ(counts_of(*a.primal), counts_of(*b.primal));
    EXPECT_EQ(counts_of(*a.dual), counts_of(*b.dual));
  }
}

TEST(Summaries, DoNotDependOnWhatElseIsAskedFor) {
  for (std::uint64_t seed = 3000; seed < 3300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const LinearProgram program = seeded_program(seed, 3, 9);
    SolveOptions explained = everything();
    explained.explain = true;
    const Solution whole = solved(program, explained);
    if (!whole.primal) continue;
    const Solution primal = solved(program, {.primal = Detail::summary, .ranges = true});
    const Solution dual =
        solved(program, {.primal = Detail::nothing, .dual = Detail::summary, .ranges = true});
    EXPECT_FALSE(primal.dual || primal.primal->blocks || dual.primal || dual.dual->blocks);
    EXPECT_EQ(primal.primal->summary->interior, whole.primal->summary->interior);
    EXPECT_EQ(primal.primal->ranges, whole.primal->ranges);
    EXPECT_EQ(dual.dual->summary->interior, whole.dual->summary->interior);
    EXPECT_EQ(dual.dual->ranges, whole.dual->ranges);
  }
}

}  // namespace
}  // namespace optface::testing
