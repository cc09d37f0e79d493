// The face program, its export and the nearest point, against brute force.
#include <gtest/gtest.h>

#include "optface/io/read/read.hpp"
#include "optface/io/write/decimal_model.hpp"
#include "optface/optimal_set/nearest_point.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optimal_set/oracle.hpp"
#include "support/random_program.hpp"
#include "support/scratch.hpp"

namespace optface::testing {
namespace {

Solution with_face(const LinearProgram& program) {
  Control control;
  return solve(program, {.primal = Detail::summary, .face = true}, control);
}

void expect_feasible_set(const PlainSystem& system, const PlainCone& wanted) {
  const PlainCone found = system.generators();
  EXPECT_EQ(found.rays, wanted.rays);
  EXPECT_EQ(found.lines, wanted.lines);
}

// Minimises t over the feasible points that have the optimal value and lie within t of the point.
mpq_class brute_force_distance(LinearProgram program, const mpq_class& optimum,
                               const std::vector<Rational>& point) {
  const std::size_t value_row = program.rows.size();
  const mpq_class value = optimum - std::exchange(program.constant, 0);
  program.rows.push_back({"", {value, value}});
  LinearProgram::Column t{"", {0, {}}, 1, {}};
  for (std::size_t j = 0; j < point.size(); ++j) {
    LinearProgram::Column& x = program.columns[j];
    x.entries.push_back({value_row, std::exchange(x.cost, 0)});
    for (const int sign : {1, -1}) {
      x.entries.push_back({program.rows.size(), sign});
      t.entries.push_back({program.rows.size(), 1});
      program.rows.push_back({"", {mpq_class(sign * point[j].to_mpq()), {}}});
    }
  }
  program.columns.push_back(t);
  std::optional<mpq_class> least;
  for (const PlainVector& x : feasible_set(program).generators().rays) {
    if (sgn(x[0]) != 0 && (!least || x.back() / x[0] < *least)) least = x.back() / x[0];
  }
  return least.value();
}

TEST(FaceProgram, IsTheOptimalSetAndSurvivesExport) {
  const ScratchFolder scratch;
  const Control control;
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t columns = random.between(1, 4);
    LinearProgram program = random_program(random, columns, random.between(0, 4));
    if (auto& end = program.columns[0].bounds.upper; end && random.one_in(3)) {
      *end += mpq_class(1, 7);
    }
    const PlainAnswer wanted = brute_force_answer(program);
    const Solution solution = with_face(program);
    ASSERT_EQ(solution.face != nullptr, wanted.outcome == Outcome::optimal);
    if (!solution.face) continue;
    expect_feasible_set(feasible_set(*solution.face), wanted.primal);
    for (const char* name : {"set.lp", "set.mps"}) {
      const std::string path = scratch.path(name);
      OutputFile out(path);
      const auto warn = [](const std::string& text) { ADD_FAILURE() << text; };
      write_model(out, model_format_of(path), *solution.face, warn, control);
      out.commit();
      expect_feasible_set(feasible_set(read_program(path)), wanted.primal);
    }
  }
}

TEST(NearestPoint, IsOptimalAndAsCloseAsAny) {
  for (unsigned seed = 0; seed < 250; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t columns = random.between(1, 3);
    LinearProgram program = random_program(random, columns, random.between(0, 3));
    // A small row makes the violation far less than the distance.
    for (std::size_t i = 0; i < program.rows.size() && seed % 2 == 0; ++i) {
      const mpq_class factor(1, 1'000'000'000);
      for (auto* end : {&program.rows[i].bounds.lower, &program.rows[i].bounds.upper}) {
        if (*end) **end *= factor;
      }
      for (auto& column : program.columns) {
        for (auto& entry : column.entries) entry.value *= entry.row == i ? factor : 1;
      }
    }
    const Solution solution = with_face(program);
    if (!solution.face) continue;
    std::vector<Rational> point = solution.primal->base;
    const Rational step(1, random.one_in(3) ? 1'000'000'000'000 : 2);
    for (Rational& x : point) x += step * random.between(-4, 4);

    Control control;
    const auto [nearest, distance] =
        nearest_point(*solution.face, solution.primal->summary->varying, point, {}, control);
    const mpq_class optimum = brute_force_answer(program).objective;
    EXPECT_EQ(distance.to_mpq(), brute_force_distance(program, optimum, point));
    EXPECT_EQ(brute_force_distance(program, optimum, nearest), 0);
    for (std::size_t j = 0; j < columns; ++j) EXPECT_LE(abs(nearest[j] - point[j]), distance);

    mpq_class violation;
    for (const PlainVector& row : feasible_set(program).inequalities) {
      violation = std::max<mpq_class>(violation, -plain_dot(row, plain_point(point)));
    }
    for (const PlainVector& row : feasible_set(program).equations) {
      violation = std::max<mpq_class>(violation, abs(plain_dot(row, plain_point(point))));
    }
    EXPECT_EQ(largest_violation(program, point, control).amount.to_mpq(), violation);
  }
}

TEST(ExactDecimal, ReadsBackAsTheSameNumber) {
  for (const char* text : {"0", "-7", "1200", "0.05", "-12.5", "1e-20", "-1.25e40", "0.999"}) {
    EXPECT_EQ(exact_decimal(Rational(*parse_number(text)), ModelFormat::lp), text);
  }
  EXPECT_EQ(exact_decimal(Rational(1, 3), ModelFormat::lp), std::nullopt);
  EXPECT_EQ(exact_decimal(power_of_two(-1000), ModelFormat::lp), std::nullopt);
}

}  // namespace
}  // namespace optface::testing
