// Optimal sets whose shape is known by construction, and what a stop leaves of them.
#include "optface/optimal_set/solve.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <thread>

#include "optface/io/read/read.hpp"
#include "optface/model/whole_vertices.hpp"

namespace optface::testing {
namespace {

Solution solve_text(const std::string& text, const SolveOptions& options = {}) {
  Control control;
  return solve(parse_program(text, "model.lp"), options, control);
}

std::vector<std::size_t> block_sizes(const OptimalSet& set) {
  std::vector<std::size_t> sizes;
  for (const Block& block : *set.blocks) sizes.push_back(block.vertices.size());
  return sizes;
}

TEST(Blocks, OfManyRowsInLowDimensionKeepEachFacet) {
  // Tangents of a parabola under a lid, each also repeated and also moved outwards.
  constexpr int kTangents = 90;
  std::string text = "max\n w\nst\n w <= 1\n y <= 100000\n";
  for (int k = 1; k <= kTangents; ++k) {
    for (const int slack : {1, 0, 0}) {
      text += " " + std::to_string(2 * k) + " x - y <= " + std::to_string(k * k + slack) + "\n";
    }
  }
  const Solution solution = solve_text(text + "bounds\n -5 <= x <= 100000\n y free\nend");
  EXPECT_EQ(block_sizes(*solution.primal), std::vector<std::size_t>{kTangents + 2});
}

TEST(Summary, AZeroReducedCostAtADegenerateVertexIsNoSecondOptimum) {
  // No sign rule applies: each of y and z is blocked only together with the other.
  const Solution solution =
      solve_text("max\n x\nst\n a: x <= 1\n b: 2 y - z <= 0\n c: 2 z - y <= 0\nend",
                 {.dual = Detail::summary});
  EXPECT_EQ(solution.primal->summary->dimension, 0);
  EXPECT_EQ(solution.primal->vertex_count(), 1);
  EXPECT_EQ(solution.dual->summary->varying, (std::vector<std::size_t>{1, 2}));
}

TEST(ProductForm, SplitsOnceARedundantRowIsGone) {
  const std::string square = "min\n 0 x\nst\n a: x <= 1\n b: y <= 1\n c: x + y <= ";
  EXPECT_EQ(block_sizes(*solve_text(square + "2\nend").primal), (std::vector<std::size_t>{2, 2}));
  EXPECT_EQ(block_sizes(*solve_text(square + "1.9\nend").primal), std::vector<std::size_t>{5});
}

TEST(ProductForm, FindsAProductInSkewCoordinates) {
  const Solution solution =
      solve_text("min\n 0 x\nst\n a: 1 <= x + y <= 3\n b: -1 <= x - y <= 1\nend", {.ranges = true});
  EXPECT_EQ(block_sizes(*solution.primal), (std::vector<std::size_t>{2, 2}));
  EXPECT_EQ(solution.primal->ranges->front(), (Range{0, 2}));
}

TEST(ProductForm, CountsAndWalksACubeThatCannotBeListed) {
  LinearProgram cube;
  cube.columns.assign(100, {"x", {0, 1}, 0, {}});
  Control control;
  const Solution solution = solve(cube, {}, control);
  EXPECT_EQ(solution.primal->vertex_count().to_string(), "1267650600228229401496703205376");
  WholeVertices walk(*solution.primal);
  for (int i = 0; i < 5; ++i) ASSERT_TRUE(walk.advance());
  std::vector<Rational> five(100);
  five[97] = five[99] = 1;
  EXPECT_EQ(walk.vertex(), five);
}

TEST(Explain, DrawsThePapersTables) {
  const Solution solution = solve_text("max\n x + y\nst\n a: x + y <= 4\nend", {.explain = true});
  using Entries = std::vector<std::vector<Rational>>;
  ASSERT_EQ(solution.tables.size(), 3);
  EXPECT_EQ(solution.tables[0].entries, (Entries{{1, 1, 4}, {0, 1, 4}}));
  EXPECT_EQ(solution.tables[0].columns[1].meaning, "row a <= 4");
  EXPECT_EQ(solution.tables[1].entries, (Entries{{1, 4}}));
  EXPECT_EQ(solution.tables[2].entries, (Entries{{1, 0}, {1, 1}}));
}

// The primal set is a segment times a 60-cube cut in half; the dual set is a segment.
LinearProgram hopeless_program() {
  LinearProgram program =
      parse_program("max\n x + 0 y\nst\n a: x <= 1\n b: x <= 1\n c: y <= 1\nend", "model.lp");
  program.rows.push_back({"half", {{}, mpq_class(61, 2)}});
  program.columns.resize(62, {"z", {0, 1}, 0, {{3, 1}}});
  return program;
}

TEST(Stops, BeforeTheOptimumLeaveItUnknown) {
  Control control;
  control.stop(StopReason::time_limit);
  const Solution solution = solve(hopeless_program(), {}, control);
  EXPECT_EQ(solution.outcome, Outcome::unknown);
  EXPECT_EQ(solution.stop, StopReason::time_limit);
}

TEST(Stops, AfterTheSimplexMethodKeepTheValue) {
  Control control;
  // The stop comes in the program that finds the implied equation y = z.
  const LinearProgram program =
      parse_program("max\n x\nst\n a: x <= 1\n b: y - z <= 0\n c: z - y <= 0\nend", "model.lp");
  SolveOptions options;
  options.simplex.basis = slack_basis(program);
  options.simplex.use_hint = HintUse::always;
  options.simplex.hint = [&](const LinearProgram&, Control&) -> std::optional<Hint> {
    control.stop(StopReason::interrupted);
    return std::nullopt;
  };
  const Solution solution = solve(program, options, control);
  EXPECT_EQ(solution.objective, 1);
  EXPECT_FALSE(solution.primal->summary || solution.primal->complete);
  EXPECT_EQ(solution.stop, StopReason::interrupted);
}

TEST(Stops, AfterTheSummaryKeepIt) {
  Control control;
  const auto stop = [&](const Solution&) { control.stop(StopReason::memory_limit); };
  const Solution solution =
      solve(hopeless_program(), {.ranges = true, .on_summaries = stop}, control);
  EXPECT_EQ(solution.primal->summary->dimension, 61);
  EXPECT_FALSE(solution.primal->complete || solution.primal->ranges->front());
  EXPECT_EQ(solution.stop, StopReason::memory_limit);
}

TEST(Stops, InAHopelessBlockKeepAllElseOnBothSides) {
  Control control;
  std::atomic<bool> done = false;
  std::thread watcher([&] {
    while (!done && control.statistics.generators.value() < 500) std::this_thread::yield();
    control.stop(StopReason::interrupted);
  });
  const Solution solution =
      solve(hopeless_program(), {.dual = Detail::generators, .ranges = true, .method = Method::bas},
            control);
  done = true;
  watcher.join();

  EXPECT_TRUE(solution.dual->complete);
  EXPECT_EQ(solution.dual->vertex_count(), 2);
  const OptimalSet& set = *solution.primal;
  EXPECT_FALSE(set.complete);
  ASSERT_EQ(set.blocks->size(), 2);
  EXPECT_TRUE(set.blocks->front().complete && !set.blocks->back().complete);
  EXPECT_GE(set.vertex_count(), 900);
  for (const std::optional<Range>& range : *set.ranges) EXPECT_EQ(range, (Range{0, 1}));
}

}  // namespace
}  // namespace optface::testing
