// Conflicts, points and rays, checked from their definitions and by brute force.
#include "optface/optimal_set/no_optimum.hpp"

#include <gtest/gtest.h>

#include "optface/optimal_set/solve.hpp"
#include "optimal_set/oracle.hpp"
#include "support/random_program.hpp"

namespace optface::testing {
namespace {

// Several rows are moved, so there are often several conflicts.
LinearProgram disturbed_program(Random& random, long most) {
  const std::size_t columns = random.between(1, most);
  LinearProgram program = random_program(random, columns, random.between(1, most + 2));
  for (LinearProgram::Constraint& row : program.rows) {
    if (random.one_in(3)) row.bounds = random_interval(random, random.between(-6, 6));
  }
  if (random.one_in(2)) program.columns[random.below(columns)].cost += random.between(-3, 3);
  if (random.one_in(30)) program.columns[0].bounds = {2, 1};
  if (random.one_in(30)) program.rows[0].bounds = {0, -1};
  return program;
}

// Each member as (constant, coefficients) >= 0.
PlainRows inequalities_of(const LinearProgram& program, const Conflict& conflict) {
  const PlainRows forms = variable_forms(program);
  PlainSystem system{program.columns.size()};
  for (const Conflict::Member& m : conflict.members) {
    const std::size_t v = m.index + (m.is_row ? program.columns.size() : 0);
    Interval bound = bounds_of(program, v);
    (m.upper ? bound.lower : bound.upper).reset();
    system.restrict(forms[v], bound);
  }
  return system.inequalities;
}

void check_conflict(const LinearProgram& program, const Conflict& conflict) {
  const PlainRows rows = inequalities_of(program, conflict);
  ASSERT_EQ(rows.size(), conflict.members.size());
  const std::size_t width = program.columns.size() + 1;
  PlainVector sum(width);
  mpq_class largest;
  mpq_class size;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const mpq_class multiplier = conflict.members[k].multiplier.to_mpq();
    EXPECT_GT(multiplier, 0);
    largest = std::max(largest, multiplier);
    size += multiplier * abs(rows[k][0]);
    for (std::size_t j = 0; j < width; ++j) sum[j] += multiplier * rows[k][j];

    PlainRows others = rows;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(k));
    EXPECT_FALSE(brute_force_polyhedron(others, {}, width).rays.empty()) << "member " << k;
  }
  PlainVector constant(width);
  constant[0] = -conflict.shortfall.to_mpq();
  EXPECT_EQ(sum, constant);
  EXPECT_LT(sum[0], 0);
  EXPECT_EQ(largest, 1);
  EXPECT_EQ(conflict.relative_shortfall.to_mpq() * size, -sum[0]);
}

void check_improving_ray(const LinearProgram& program, const UnboundednessProof& proof) {
  const auto plain = [&](const SparseVector& x, int weight) {
    PlainVector result(program.columns.size() + 1);
    result[0] = weight;
    for (const auto& [j, value] : x) result[j + 1] = value.to_mpq();
    return result;
  };
  const PlainSystem system = feasible_set(program);
  for (const PlainVector& x : {plain(proof.point, 1), plain(proof.ray, 0)}) {
    for (const PlainVector& row : system.inequalities) EXPECT_GE(plain_dot(row, x), 0);
    for (const PlainVector& row : system.equations) EXPECT_EQ(plain_dot(row, x), 0);
  }
  EXPECT_EQ(sgn(plain_dot(objective_form(program), plain(proof.ray, 0))),
            program.sense == Sense::maximize ? 1 : -1);
}

TEST(NoOptimum, HasAReasonFromEveryStart) {
  int infeasible = 0;
  int unbounded = 0;
  for (std::size_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const LinearProgram program = disturbed_program(random, 7);
    Control control;
    const HintUse hint = seed % 2 == 0 ? HintUse::always : HintUse::never;
    const Solution solution =
        solve(program, {.primal = Detail::nothing, .simplex = {.use_hint = hint}}, control);
    ASSERT_EQ(solution.conflict.has_value(), solution.outcome == Outcome::infeasible);
    if (solution.conflict) {
      ++infeasible;
      check_conflict(program, *solution.conflict);
    } else if (solution.outcome == Outcome::unbounded) {
      ++unbounded;
      check_improving_ray(program, solution.unboundedness);
    }
  }
  EXPECT_GT(std::min(infeasible, unbounded), 30);
}

TEST(NoOptimum, ASumOfConflictsIsCutDownToOne) {
  const LinearProgram program{
      .name = "",
      .constant = 0,
      .columns = {{"x", {0, 1}, 0, {{0, 1}, {2, 1}}}, {"y", {0, 1}, 0, {{1, 1}, {2, 1}}}},
      .rows = {{"a", {2, {}}}, {"b", {3, {}}}, {"c", {1, {}}}}};
  Control control;
  const Conflict conflict = find_conflict(program, {{}, {{0, 1}, {1, 1}, {2, 1}}}, control);
  EXPECT_EQ(conflict.members.size(), 2);
  check_conflict(program, conflict);
}

TEST(NoOptimum, AStopStillGivesTheStatus) {
  const LinearProgram program{
      .name = "", .constant = 0, .columns = {{"x", {0, 1}, 0, {{0, 1}}}}, .rows = {{"a", {2, {}}}}};
  Control control;
  const auto stop = [&](const Solution&) { control.stop(StopReason::time_limit); };
  const Solution solution = solve(program, {.on_progress = stop}, control);
  EXPECT_EQ(solution.outcome, Outcome::infeasible);
  EXPECT_EQ(solution.stop, StopReason::time_limit);
  EXPECT_FALSE(solution.conflict);
}

}  // namespace
}  // namespace optface::testing
