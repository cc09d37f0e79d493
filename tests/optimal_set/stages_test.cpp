// Gaps and later objectives against brute force. The oracle adds a row for each objective, and
// takes min-abs one orthant at a time.

#include <gtest/gtest.h>

#include <map>

#include "optface/io/read/stages.hpp"
#include "optface/model/solved_stages.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optimal_set/oracle.hpp"
#include "support/random_program.hpp"
#include "support/random_stages.hpp"

namespace optface::testing {
namespace {

void bound_own_objective(LinearProgram& program, Interval bounds) {
  if (bounds.lower) *bounds.lower -= program.constant;
  if (bounds.upper) *bounds.upper -= program.constant;
  for (auto& column : program.columns) {
    if (column.cost != 0) column.entries.push_back({program.rows.size(), column.cost});
  }
  program.rows.push_back({"", bounds});
}

// The optimal set of min-abs is convex, so it lies in one orthant: any whose part of it has all
// the generators of the other parts.
LinearProgram in_best_orthant(const LinearProgram& whole) {
  std::optional<std::pair<mpq_class, long>> best;
  LinearProgram chosen;
  for (unsigned signs = 0; signs < 1U << whole.columns.size(); ++signs) {
    LinearProgram part = whole;
    for (std::size_t j = 0; j < part.columns.size(); ++j) {
      auto& [lower, upper] = part.columns[j].bounds;
      const bool is_negative = (signs >> j & 1) != 0;
      part.columns[j].cost = is_negative ? -1 : 1;
      if (is_negative) upper = std::min(upper.value_or(0), mpq_class(0));
      if (!is_negative) lower = std::max(lower.value_or(0), mpq_class(0));
    }
    const PlainCone corners = feasible_set(part).generators();
    std::map<mpq_class, long> counts;
    for (const PlainVector& x : corners.rays) {
      if (x[0] != 0) --counts[plain_dot(objective_form(part), x)];
    }
    if (counts.empty() || (best && *best <= decltype(best)(*counts.begin()))) continue;
    best = *counts.begin();
    chosen = part;
  }
  return chosen;
}

struct StagedAnswer {
  PlainAnswer last;
  std::optional<mpq_class> bound{};
  std::vector<mpq_class> values{};
};

StagedAnswer brute_force_stages(LinearProgram program, const Stages& stages) {
  StagedAnswer answer{brute_force_answer(program)};
  if (answer.last.outcome != Outcome::optimal) return answer;
  const mpq_class value = answer.last.objective;
  answer.values.push_back(value);
  const Gap gap = stages.within.value_or(Gap());
  const mpq_class slack = gap.is_percent ? mpq_class(gap.amount * abs(value) / 100) : gap.amount;
  const bool minimizes = program.sense == Sense::minimize;
  if (stages.within) answer.bound = minimizes ? mpq_class(value + slack) : mpq_class(value - slack);
  bound_own_objective(program,
                      minimizes ? Interval{{}, value + slack} : Interval{value - slack, {}});
  for (const Objective& objective : stages.then) {
    program.sense = objective.sense;
    program.constant = objective.constant;
    for (auto& column : program.columns) column.cost = 0;
    for (const auto& [j, cost] : objective.costs) program.columns[j].cost = cost;
    if (objective.is_min_abs) program = in_best_orthant(program);
    answer.last = brute_force_answer(program);
    if (answer.last.outcome != Outcome::optimal) return answer;
    answer.values.push_back(answer.last.objective);
    bound_own_objective(program, {answer.last.objective, answer.last.objective});
  }
  answer.last.primal = feasible_set(program).generators();
  return answer;
}

TEST(Stages, AgreeWithBruteForce) {
  int unbounded = 0;
  int tied_after_min_abs = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t columns = random.below(5);
    const LinearProgram program = random_program(random, columns, random.below(4));
    SolveOptions options;
    options.stages = random_stages(random, columns);
    if (seed % 2 == 1) options.simplex.table = TableKind::sparse;
    if (seed % 8 == 1) options.simplex.use_hint = HintUse::always;
    Control control;
    const Solution found = solve(program, options, control);
    const StagedAnswer truth = brute_force_stages(program, options.stages);
    ASSERT_EQ(found.outcome, truth.last.outcome);
    ASSERT_EQ(found.stages == nullptr, truth.values.empty());
    if (!found.stages) continue;
    std::vector<mpq_class> values;
    for (const auto& optimum : found.stages->optima) values.push_back(optimum.value.to_mpq());
    EXPECT_EQ(values, truth.values);
    EXPECT_EQ(found.objective.to_mpq(), truth.values[0]);
    ASSERT_EQ(found.stages->bound.has_value(), truth.bound.has_value());
    EXPECT_EQ(found.stages->bound.value_or(0).to_mpq(), truth.bound.value_or(0));
    unbounded += found.outcome == Outcome::unbounded;
    if (found.outcome != Outcome::optimal) continue;
    const PlainCone set = expand(*found.primal);
    EXPECT_EQ(set.rays, truth.last.primal.rays);
    EXPECT_EQ(set.lines, truth.last.primal.lines);
    tied_after_min_abs +=
        set.rays.size() > 1 && std::ranges::any_of(options.stages.then, &Objective::is_min_abs);
  }
  EXPECT_GT(unbounded, 5);
  EXPECT_GT(tied_after_min_abs, 2);
}

LinearProgram with_names(const std::vector<std::string>& names) {
  LinearProgram program;
  for (const std::string& name : names) program.columns.push_back({name, {}, 0, {}});
  return program;
}

TEST(Stages, AnObjectiveIsASum) {
  const LinearProgram program = with_names({"x", "y", "x-y", "17", "2y", "p(1,a)", "a b"});
  using Costs = std::map<std::size_t, mpq_class>;
  const auto costs = [&](const char* text) { return parse_objective(text, program).costs; };
  EXPECT_EQ(costs("min 2 x + y"), (Costs{{0, 2}, {1, 1}}));
  EXPECT_EQ(costs("Maximize: -0.5*x+3x - y + y"), (Costs{{0, mpq_class(5, 2)}}));
  EXPECT_EQ(costs("min x - y"), (Costs{{0, 1}, {1, -1}}));
  EXPECT_EQ(costs("min 3 x-y - 2y + 17 + 17 p(1,a)"), (Costs{{2, 3}, {4, -1}, {3, 1}, {5, 17}}));
  EXPECT_EQ(costs("max a b"), (Costs{{6, 1}}));
  EXPECT_EQ(parse_objective("max x - 4", program).constant, -4);
  EXPECT_EQ(parse_objective("max x", program).sense, Sense::maximize);
  EXPECT_TRUE(parse_objective("min-abs", program).is_min_abs);
  for (const char* text : {"", "x", "min", "min z", "min x y", "min x +", "min x <= 3", "max-abs",
                           "min x * y", "min x^2", "min 1,5 x", "min-abs x"}) {
    EXPECT_THROW(costs(text), std::invalid_argument) << text;
  }
}

TEST(Stages, AnObjectiveTakesEveryNameAndDropsNoTerm) {
  const std::vector<std::string> names = {"y",   "a",   "a\\b",  "[c]",    "a->b", "x^2",
                                          "a b", "-x",  "x<=1",  "s*",     "*t",   "e1",
                                          "x:1", "1,5", "a - b", "\u00D7", "\\"};
  const LinearProgram program = with_names(names);
  using Costs = std::map<std::size_t, mpq_class>;
  for (std::size_t j = 1; j < names.size(); ++j) {
    const auto costs = [&](const std::string& before, const std::string& after) {
      return parse_objective(("min " + before).append(names[j]).append(after), program).costs;
    };
    EXPECT_EQ(costs("", ""), (Costs{{j, 1}})) << names[j];
    EXPECT_EQ(costs("", " + 2e-1y"), (Costs{{0, mpq_class(1, 5)}, {j, 1}})) << names[j];
    EXPECT_EQ(costs("y - 3 * ", " -y"), (Costs{{j, -3}})) << names[j];
  }
  for (const char* text : {"min a\\c", "min y \\ + a", "min y + a \\ note", "min 2 y \u2212 a"}) {
    EXPECT_THROW(parse_objective(text, program), std::invalid_argument) << text;
  }
}

TEST(Stages, AGapIsANumberOrAPercentage) {
  EXPECT_EQ(parse_gap("0.1").amount, mpq_class(1, 10));
  EXPECT_FALSE(parse_gap("0.1").is_percent);
  EXPECT_TRUE(parse_gap("1/3%").is_percent);
  for (const char* text : {"", "%", "-1", "-1%", "1%%", "inf", "one"}) {
    EXPECT_THROW(parse_gap(text), std::invalid_argument) << text;
  }
}

}  // namespace
}  // namespace optface::testing
