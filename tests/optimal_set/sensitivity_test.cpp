// Each slope and length, against the moved model solved afresh.
#include <gtest/gtest.h>

#include "optface/optimal_set/solve.hpp"
#include "optimal_set/oracle.hpp"
#include "support/random_program.hpp"

namespace optface::testing {
namespace {

using OptimalValue = std::optional<mpq_class> (*)(const LinearProgram&);

std::optional<mpq_class> value_by_brute_force(const LinearProgram& program) {
  const PlainAnswer answer = brute_force_answer(program);
  return answer.outcome == Outcome::optimal ? std::optional(answer.objective) : std::nullopt;
}

std::optional<mpq_class> value_from_scratch(const LinearProgram& program) {
  Control control;
  const SimplexResult result = find_optimal_basis(program, {}, control);
  return result.table ? std::optional(result.table->objective().to_mpq()) : std::nullopt;
}

LinearProgram moved_model(LinearProgram program, bool is_row, std::size_t i, const mpq_class& t) {
  if (!is_row) program.columns[i].cost += t;
  if (is_row && program.rows[i].bounds.lower) *program.rows[i].bounds.lower += t;
  if (is_row && program.rows[i].bounds.upper) *program.rows[i].bounds.upper += t;
  return program;
}

struct PiecesSeen {
  int missing = 0;
  int endless = 0;
  int finite = 0;
  int kinks = 0;
};

// The value is convex or concave in t, so three points on a line make it linear between them.
void check_response(const LinearProgram& program, const Solution& solution, bool is_row,
                    const Response& response, OptimalValue value_of, PiecesSeen& seen) {
  const mpq_class tiny("1/1000000000000000000000000");
  ASSERT_TRUE(response.is_known);
  seen.kinks += response.down && response.up && response.down->slope != response.up->slope ? 1 : 0;
  for (const int sign : {-1, 1}) {
    SCOPED_TRACE((is_row ? "row " : "column ") + std::to_string(response.index) + ", sign " +
                 std::to_string(sign));
    const std::optional<Piece>& piece = sign < 0 ? response.down : response.up;
    if (!piece) {
      ++seen.missing;
      EXPECT_FALSE(value_of(moved_model(program, is_row, response.index, sign * tiny)));
      continue;
    }
    const auto holds_at = [&](const mpq_class& t) {
      const mpq_class line = solution.objective.to_mpq() + sign * t * piece->slope.to_mpq();
      return value_of(moved_model(program, is_row, response.index, sign * t)) == line;
    };
    ++(piece->length ? seen.finite : seen.endless);
    const mpq_class end = piece->length ? piece->length->to_mpq() : mpq_class(1 / tiny);
    EXPECT_GT(end, 0);
    EXPECT_TRUE(holds_at(end / 2));
    EXPECT_TRUE(holds_at(end));
    EXPECT_EQ(holds_at(end + tiny), !piece->length);
  }
}

Solution with_sensitivity(const LinearProgram& program, const SimplexOptions& simplex,
                          std::size_t threads = 1) {
  Control control;
  control.set_threads(threads);
  return solve(program, {.primal = Detail::summary, .simplex = simplex, .sensitivity = true},
               control);
}

void check_random_models(std::size_t seeds, long most, OptimalValue value_of) {
  PiecesSeen seen;
  for (std::size_t seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const std::size_t columns = random.between(0, most);
    const LinearProgram program = random_program(random, columns, random.between(0, most));
    const Solution solution =
        with_sensitivity(program, {.use_hint = seed % 3 == 0 ? HintUse::never : HintUse::always,
                                   .table = seed % 2 == 0 ? TableKind::dense : TableKind::sparse});
    ASSERT_EQ(solution.sensitivity.has_value(), solution.outcome == Outcome::optimal);
    if (!solution.sensitivity) continue;
    ASSERT_EQ(solution.sensitivity->rows.size(), program.rows.size());
    ASSERT_EQ(solution.sensitivity->columns.size(), program.columns.size());
    for (const Response& row : solution.sensitivity->rows) {
      check_response(program, solution, true, row, value_of, seen);
    }
    for (const Response& column : solution.sensitivity->columns) {
      check_response(program, solution, false, column, value_of, seen);
    }
  }
  EXPECT_GT(std::min({seen.missing, seen.endless, seen.finite, seen.kinks}), 20);
}

TEST(Sensitivity, AgreesWithBruteForce) { check_random_models(200, 3, value_by_brute_force); }

TEST(Sensitivity, AgreesWithTheMovedModel) { check_random_models(150, 14, value_from_scratch); }

TEST(SensitivityThreads, NeitherTheyNorTheChoiceOfNamesChangeAResponse) {
  Random random(5);
  LinearProgram program;
  Solution all;
  while (!all.sensitivity) {
    program = random_program(random, 45, 30);
    all = with_sensitivity(program, {.use_hint = HintUse::never});
  }
  const auto expect_same = [](const std::vector<Response>& some, const std::vector<Response>& of) {
    for (const Response& r : some) {
      EXPECT_TRUE(r.is_known && r.down == of[r.index].down && r.up == of[r.index].up) << r.index;
    }
  };
  const Solution shared = with_sensitivity(program, {}, 3);
  expect_same(shared.sensitivity->rows, all.sensitivity->rows);
  expect_same(shared.sensitivity->columns, all.sensitivity->columns);

  Control control;
  const ChosenNames only{std::vector<std::size_t>{7}, std::vector<std::size_t>{20, 3}};
  const Solution few =
      solve(program, {.primal = Detail::summary, .only = only, .sensitivity = true}, control);
  ASSERT_EQ(few.sensitivity->rows.size(), 2);
  ASSERT_EQ(few.sensitivity->columns.size(), 1);
  EXPECT_EQ(few.sensitivity->rows[0].index, 20);
  expect_same(few.sensitivity->rows, all.sensitivity->rows);
  expect_same(few.sensitivity->columns, all.sensitivity->columns);
}

TEST(Sensitivity, AStopLeavesTheResponsesUnknown) {
  const LinearProgram program{
      .name = "", .constant = 0, .columns = {{"x", {0, 1}, 1, {}}}, .rows = {}};
  Control control;
  const auto stop = [&](const Solution&) { control.stop(StopReason::time_limit); };
  const Solution solution = solve(
      program, {.primal = Detail::summary, .on_summaries = stop, .sensitivity = true}, control);
  EXPECT_EQ(solution.stop, StopReason::time_limit);
  EXPECT_FALSE(solution.sensitivity->columns.at(0).is_known);
}

}  // namespace
}  // namespace optface::testing
