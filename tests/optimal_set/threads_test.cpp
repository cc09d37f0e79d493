// The answer is the same on any number of threads, and with lists of vertices cut to save memory.
#include <gtest/gtest.h>

#include <sstream>

#include "optface/io/write/solution_writers.hpp"
#include "optface/model/whole_vertices.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optface/runtime/parallel/job_queue.hpp"
#include "support/random_program.hpp"

namespace optface::testing {
namespace {

// The unit cube of odd dimension d, cut by sum x <= d / 2.
void add_half_cube(LinearProgram& program, std::size_t d) {
  const std::size_t row = program.rows.size();
  program.rows.push_back({"", {{}, mpq_class(d, 2)}});
  program.columns.resize(program.columns.size() + d, {"", {0, 1}, 0, {{row, 1}}});
}

// Half of the corners, and a vertex on each edge that leaves them.
constexpr std::uint64_t kHalfCube13 = (1 << 12) + 7 * 1716;

void add_part(LinearProgram& program, LinearProgram part) {
  for (LinearProgram::Column& column : part.columns) {
    for (LinearProgram::Entry& entry : column.entries) entry.row += program.rows.size();
    if (part.sense != program.sense) column.cost = -column.cost;
    program.columns.push_back(std::move(column));
  }
  program.rows.insert(program.rows.end(), part.rows.begin(), part.rows.end());
}

// A large block between smaller ones, and random parts that are degenerate on both sides.
LinearProgram many_blocks(std::uint64_t seed, std::size_t parts) {
  LinearProgram program;
  for (const std::size_t d : {9, 13, 3}) add_half_cube(program, d);
  Random random(seed);
  while (parts > 0) {
    LinearProgram part = random_program(random, 6, 5);
    Control control;
    if (find_optimal_basis(part, {}, control).status != Outcome::optimal) continue;
    add_part(program, std::move(part));
    --parts;
  }
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    program.columns[j].name = "x" + std::to_string(j);
  }
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    program.rows[i].name = "r" + std::to_string(i);
  }
  return program;
}

std::string as_json(const LinearProgram& program, const Solution& solution, std::uint64_t list) {
  Control control;
  Listing listing(list, control);
  std::ostringstream out;
  write_solution_json(out, program, solution, listing);
  return out.str();
}

std::string as_text_and_csv(const LinearProgram& program, const Solution& solution,
                            std::uint64_t list) {
  Control control;
  Listing listing(list, control);
  std::ostringstream out;
  SolutionText(out, program, listing).write(solution);
  write_solution_csv(out, program, solution, Side::primal, {}, listing);
  return out.str();
}

TEST(SolveThreads, GiveTheSameBytes) {
  const LinearProgram program = many_blocks(1, 30);
  std::string expected;
  for (const auto& [threads, method] : {std::pair(1, Method::automatic),
                                        {2, Method::automatic},
                                        {5, Method::bas},
                                        {5, Method::dd}}) {
    Control control;
    control.set_threads(threads);
    const Solution solution =
        solve(program, {.dual = Detail::generators, .ranges = true, .method = method}, control);
    ASSERT_TRUE(solution.primal->complete && solution.dual->complete);
    EXPECT_EQ(thread_pool_of(control).has_started(), threads > 1);
    const std::string answer = as_json(program, solution, 50);
    if (threads == 1) expected = answer;
    EXPECT_TRUE(answer == expected) << threads;
  }
}

TEST(SolveThreads, DoNotStartForASmallModel) {
  LinearProgram program;
  for (const std::size_t d : {3, 5, 3}) add_half_cube(program, d);
  Control control;
  control.set_threads(5);
  EXPECT_TRUE(solve(program, {.ranges = true}, control).primal->complete);
  EXPECT_FALSE(thread_pool_of(control).has_started());
}

TEST(SolveThreads, AFailedJobStopsAnEndlessOne) {
  Control control;
  control.set_threads(2);
  JobQueue jobs(control);
  std::atomic<bool> has_begun = false;
  jobs.add(20, "failing", [&] {
    while (!has_begun) std::this_thread::yield();
    throw std::range_error("failed");
  });
  jobs.add(30, "endless", [&] {
    for (has_begun = true;; std::this_thread::yield()) control.check();
  });
  EXPECT_THROW(jobs.run(), std::range_error);
}

TEST(CutLists, GiveTheSameCountsAndFirstVertices) {
  const LinearProgram program = many_blocks(2, 0);
  Control control;
  const Solution whole = solve(program, {}, control);
  ASSERT_EQ((*whole.primal->blocks)[1].vertices.size(), kHalfCube13);
  for (const std::uint64_t list : {0, 1, 10, 11, 700}) {
    const Solution cut = solve(program, {.vertices = {list, VertexNeed::Rest::never}}, control);
    EXPECT_EQ((*cut.primal->blocks)[1].vertices.size(), std::max<std::uint64_t>(list, 1));
    EXPECT_TRUE(as_text_and_csv(program, cut, list) == as_text_and_csv(program, whole, list));
  }
}

TEST(CutLists, AreMadeOnlyForWantOfRoomAndNeverPassForWhole) {
  const LinearProgram program = many_blocks(2, 0);
  const auto solved = [&](std::size_t room, SolveOptions options) {
    Control control;
    control.guard_memory([=](std::size_t bytes) { return bytes < room; });
    options.method = Method::dd;
    return solve(program, options, control);
  };
  const auto omitted = [](const Solution& s) { return (*s.primal->blocks)[1].omitted_vertices; };
  const VertexNeed need{20, VertexNeed::Rest::if_room};
  EXPECT_EQ(omitted(solved(50'000'000, {.vertices = need})), 0U);
  EXPECT_EQ(omitted(solved(5'000'000, {})), 0U);
  EXPECT_EQ(omitted(solved(5'000'000, {.witnesses = true, .vertices = need})), 0U);

  const Solution cut = solved(5'000'000, {.vertices = need});
  EXPECT_TRUE(cut.primal->complete);
  EXPECT_EQ(omitted(cut), kHalfCube13 - 20);
  EXPECT_NE(as_json(program, cut, 20).find("\"first_offsets\""), std::string::npos);
  WholeVertices walk(*cut.primal);
  const std::size_t last = cut.primal->blocks->back().vertex_count();
  EXPECT_NO_THROW(walk.seek(20 * last - 1));
  EXPECT_THROW(walk.advance(), std::out_of_range);
}

}  // namespace
}  // namespace optface::testing
