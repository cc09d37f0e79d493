// Ranges found together, against one fresh linear program for each end.
#include <gtest/gtest.h>

#include "optface/optimal_set/solve.hpp"
#include "optface/polyhedron/ranges.hpp"
#include "support/random.hpp"

namespace optface::testing {
namespace {

// With no costs, every feasible point is optimal. The origin is one. Some columns are unbounded.
LinearProgram sparse_constraints(Random& random, std::size_t columns, std::size_t rows) {
  LinearProgram program;
  for (std::size_t j = 0; j < columns; ++j) {
    Interval bounds;
    if (!random.one_in(4)) bounds.lower = -random.between(0, 2);
    if (random.one_in(2)) bounds.upper = random.between(1, 9);
    program.columns.push_back({"x" + std::to_string(j), bounds, 0, {}});
  }
  for (std::size_t i = 0; i < rows; ++i) {
    Interval bounds{{}, random.between(0, 9)};
    if (random.one_in(9)) bounds.lower = -random.between(0, 3);
    if (rows < columns && random.one_in(5)) bounds = {0, 0};
    program.rows.push_back({"r" + std::to_string(i), bounds});
    for (std::size_t j = 0; j < columns; ++j) {
      if (random.below(columns) >= 3) continue;
      const mpq_class entry = mpq_class(random.between(1, 9)) / (random.one_in(3) ? -7 : 1);
      program.columns[j].entries.push_back({i, entry});
    }
  }
  return program;
}

std::optional<Rational> extreme_alone(LinearProgram program, std::size_t j, Sense sense) {
  program.columns[j].cost = 1;
  program.sense = sense;
  SimplexOptions exact;
  exact.use_hint = HintUse::never;
  Control control;
  const SimplexResult result = find_optimal_basis(program, exact, control);
  return result.table ? std::optional(result.table->objective()) : std::nullopt;
}

void expect_ranges(const LinearProgram& program, HintUse hint, std::size_t threads) {
  SolveOptions options{.primal = Detail::summary, .ranges = true};
  options.simplex.use_hint = hint;
  Control control;
  control.set_threads(threads);
  const OptimalSet set = *solve(program, options, control).primal;
  ASSERT_TRUE(set.complete);
  ASSERT_GT(set.summary->varying.size(), program.columns.size() / 2);
  for (std::size_t k = 0; k < set.summary->varying.size(); ++k) {
    const std::size_t j = set.summary->varying[k];
    const Range alone{extreme_alone(program, j, Sense::minimize),
                      extreme_alone(program, j, Sense::maximize)};
    EXPECT_EQ((*set.ranges)[k], alone) << "column " << j;
  }
}

TEST(Ranges, OfWideAndTallProgramsAreTheSameWithAndWithoutClp) {
  for (int seed = 0; seed < 24 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LinearProgram program = sparse_constraints(random, 14, seed % 2 == 0 ? 9 : 50);
    expect_ranges(program, seed % 3 == 0 ? HintUse::never : HintUse::always, 1);
  }
}

// A ring with chords: angles, flows that follow them through long coefficients, and sources.
LinearProgram noisy_network(Random& random, std::size_t buses) {
  LinearProgram program;
  for (std::size_t b = 0; b < buses; ++b) {
    const mpq_class load = random.between(1, 4);
    program.rows.push_back({"", {load, load}});
    program.columns.push_back({"", b == 0 ? Interval{0, 0} : Interval{}, 0, {}});
  }
  for (std::size_t b = 0; b < buses; ++b) {
    program.columns.push_back({"", {0, random.between(5, 12)}, 0, {{b, 1}}});
    for (std::size_t span = 1; span <= (b % 3 == 0 ? 2 : 1); ++span) {
      const std::size_t other = (b + span) % buses;
      const std::size_t law = program.rows.size();
      const mpq_class susceptance(100.0 / static_cast<double>(random.between(3, 30)));
      program.rows.push_back({"", {0, 0}});
      program.columns[b].entries.push_back({law, -susceptance});
      program.columns[other].entries.push_back({law, susceptance});
      program.columns.push_back(
          {"", {-3, 3}, 0, {{std::min(b, other), 1}, {std::max(b, other), -1}, {law, 1}}});
    }
  }
  return program;
}

TEST(Ranges, OfNetworksWithLongCoefficientsAreTheSameWhenCondensed) {
  for (int seed = 0; seed < 12 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    expect_ranges(noisy_network(random, 4 + seed / 2), HintUse::always, 1);
  }
}

// Coordinate j is column j.
Polyhedron polyhedron_of(const LinearProgram& program) {
  Polyhedron set{.coordinate_count = program.columns.size()};
  for (const auto& row : program.rows) set.basic.push_back({{0, to_range(row.bounds)}, {}});
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    set.nonbasic.push_back({{j, to_range(program.columns[j].bounds)}, {{j, 1}}});
    for (const auto& [i, a] : program.columns[j].entries) {
      set.basic[i].rates.push_back({j, Rational(a)});
    }
  }
  return set;
}

void expect_proof(const Polyhedron& set, std::size_t j, bool upper, const RangeWitness& witness) {
  SparseVector reduced{{j, upper ? 1 : -1}};
  EXPECT_TRUE(witness.ray.empty() || dot(reduced, witness.ray) > 0);
  for (const auto& [i, y] : witness.multipliers) add_multiple(reduced, -y, set.basic[i].rates);
  const auto check = [&](const SparseVector& form, const Range& bounds, const Rational* weight) {
    const Rational x = dot(form, witness.point);
    EXPECT_TRUE((Range(bounds) += -x).contains_zero());
    if (const int sign = dot(form, witness.ray).sign()) {
      EXPECT_FALSE(bounds.end(sign > 0));
    } else if (witness.ray.empty() && weight != nullptr) {
      EXPECT_EQ(bounds.end(weight->sign() > 0), x);
    }
  };
  for (std::size_t c = 0; c < set.nonbasic.size(); ++c) {
    check({{c, 1}}, set.nonbasic[c].bounds, find_entry(reduced, c));
  }
  for (std::size_t i = 0; i < set.basic.size(); ++i) {
    check(set.basic[i].rates, set.basic[i].bounds, find_entry(witness.multipliers, i));
  }
}

TEST(Ranges, OfChosenCoordinatesHaveWitnessesThatProveThem) {
  for (int seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Polyhedron set = polyhedron_of(sparse_constraints(random, 24, seed % 2 == 0 ? 16 : 60));
    std::vector<bool> wanted;
    while (wanted.size() < set.coordinate_count) wanted.push_back(!random.one_in(4));
    const SimplexOptions options{.use_hint = seed % 3 == 0 ? HintUse::never : HintUse::always};
    Control control;
    std::map<std::size_t, Range> presolved;
    RangeRequest request{[&](std::size_t j, const Range& x) { presolved[j] = x; }, &wanted};
    find_ranges(set, request, options, control);
    ASSERT_EQ(std::ssize(presolved), std::ranges::count(wanted, true));

    std::size_t proofs = 0;
    request.report = [&](std::size_t j, const Range& x) { EXPECT_EQ(x, presolved.at(j)); };
    request.witness = [&](std::size_t j, bool upper, const RangeWitness& witness) {
      expect_proof(set, j, upper, witness);
      const std::optional<Rational> end = dot({{j, 1}}, witness.point);
      EXPECT_EQ(presolved.at(j).end(upper), witness.ray.empty() ? end : std::nullopt);
      ++proofs;
    };
    find_ranges(set, request, options, control);
    EXPECT_EQ(proofs, 2 * presolved.size());
    EXPECT_TRUE(seed % 3 != 0 || control.statistics.hint_iterations.value() == 0);
  }
}

TEST(Ranges, OfOneLargePartAreSharedAmongThreads) {
  Random random(0);
  expect_ranges(sparse_constraints(random, 160, 130), HintUse::automatic, 3);
}

}  // namespace
}  // namespace optface::testing
