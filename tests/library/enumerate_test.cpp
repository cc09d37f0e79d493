#include <gmock/gmock.h>

#include <algorithm>
#include <csignal>
#include <future>
#include <map>

#include "library/models.hpp"
#include "support/scratch.hpp"

namespace optface::testing {
namespace {

using RowsByKind = std::map<Kind, std::multiset<Vector>>;

RowsByKind rows_of(const Polyhedron& polyhedron, const EnumerateOptions& options = {}) {
  RowsByKind rows;
  enumerate(
      polyhedron, [&](const Row& row) { rows[row.kind].insert(row.numbers); }, options);
  return rows;
}

TEST(PublicEnumerate, ConvertsThereAndBack) {
  const mpq_class third(1, 3);
  Polyhedron strip(Representation::inequalities, 4);
  strip.add(Kind::inequality, {0, 1, 0, 0, 0});
  strip.add(Kind::inequality, {1, -3, 0, 0, 0});
  strip.add(Kind::inequality, {0, 0, 1, 0, 0});
  strip.add(Kind::equation, {-0.5, 0, 0, 1, 0});
  for (const Method method : {Method::automatic, Method::bas, Method::dd, Method::hull}) {
    RowsByKind rows = rows_of(strip, {.method = method});
    EXPECT_EQ(rows[Kind::vertex], (std::multiset<Vector>{{0, 0, 0.5, 0}, {third, 0, 0.5, 0}}));
    EXPECT_EQ(rows[Kind::ray], (std::multiset<Vector>{{0, 1, 0, 0}}));
    EXPECT_EQ(rows[Kind::line].size(), 1);
  }
  Polyhedron generators(Representation::generators, 4);
  enumerate(strip, [&](const Row& row) { generators.add(row); });
  const Enumeration back = enumerate(generators);
  EXPECT_EQ(back.facets, 3);
  EXPECT_EQ(back.equations, 1);
}

TEST(PublicEnumerate, ChecksRowsAndGivesThemBack) {
  Polyhedron points = Polyhedron::parse("V-representation\nbegin\n1 3 rational\n1 1/2 3\nend\n");
  EXPECT_THROW(points.add(Kind::inequality, {1, 2, 3}), std::invalid_argument);
  EXPECT_THROW(points.add(Kind::vertex, {1, 2, 3}), std::invalid_argument);
  EXPECT_THROW(points.add(Kind::ray, {1, kInfinity}), std::invalid_argument);
  points.add(Kind::line, {1, 1});
  ASSERT_EQ(points.row_count(), 2);
  EXPECT_EQ(points.row(0).numbers, (Vector{0.5, 3}));
  EXPECT_EQ(points.row(1).kind, Kind::line);
  EXPECT_THROW(points.row(2), std::out_of_range);
  EXPECT_EQ(enumerate(Polyhedron(Representation::inequalities, 0)).vertices, 1);
  EXPECT_EQ(enumerate(Polyhedron(Representation::generators, 2)).equations, 1);
}

TEST(PublicEnumerate, CountsAProductBeyond64Bits) {
  const Enumeration found = enumerate(cube(70));
  EXPECT_EQ(found.counts.vertices, mpz_class(1) << 70);
  EXPECT_EQ(found.vertices, UINT64_MAX);
  EXPECT_EQ(found.rays, 0);
  EXPECT_EQ(enumerate(cube(63)).vertices, std::uint64_t{1} << 63);
  EXPECT_EQ(enumerate(cube(64)).vertices, UINT64_MAX);
}

TEST(PublicEnumerate, NumbersRelationsAsTheRowsCame) {
  std::vector<Vector> vertices;
  const Enumeration found =
      enumerate(cube(3), [&](const Row& row) { vertices.push_back(row.numbers); },
                {.incidence = true, .adjacency = true, .input_adjacency = true});
  ASSERT_EQ(found.incidence.size(), 8);
  for (std::size_t v = 0; v < 8; ++v) {
    std::vector<std::size_t> rows;
    std::vector<std::size_t> neighbours;
    for (std::size_t j = 0; j < 3; ++j) {
      rows.push_back(2 * j + (vertices[v][j] == 1 ? 1 : 0));
      Vector other = vertices[v];
      other[j] = 1 - other[j];
      neighbours.push_back(std::find(vertices.begin(), vertices.end(), other) - vertices.begin());
    }
    std::sort(neighbours.begin(), neighbours.end());
    EXPECT_EQ(found.incidence[v], rows);
    EXPECT_EQ(found.adjacency[v], neighbours);
  }
  EXPECT_EQ(found.input_adjacency[0], (std::vector<std::size_t>{2, 3, 4, 5}));
  EXPECT_TRUE(found.input_incidence.empty());
}

TEST(PublicEnumerate, ACallbackCanCancelOrThrow) {
  const ScratchFolder scratch;
  for (const unsigned threads : {1, 3}) {
    std::atomic<bool> cancel = false;
    const EnumerateOptions options{.method = Method::bas,
                                   .certificate = scratch.path("proof"),
                                   .limits = {.threads = threads, .cancel = &cancel}};
    const auto give_up = [&](const Row&) { cancel = true; };
    EXPECT_EQ(stop_of([&] { enumerate(cube(40), give_up, options); }).reason(),
              StopReason::cancelled);
    const Verdict verdict = verify(cube(40), options.certificate);
    EXPECT_TRUE(verdict.accepted && !verdict.complete) << verdict.text;

    cancel = false;
    int rows = 0;
    const auto fail = [&](const Row&) {
      if (++rows == 2000) throw std::bad_alloc();
    };
    EXPECT_THROW(enumerate(cube(40), fail, options), std::bad_alloc);
    EXPECT_EQ(rows, 2000);
  }
}

// Large enough for a hint from Clp, with numbers beyond a word, which FLINT caches by thread.
TEST(PublicThreads, ShareInputsAndAnswers) {
  const Number large("1e40");
  Model model = assignment_model(30, large);
  std::vector<Term> costs;  // free within the first 4 x 4 square, and on the diagonal
  for (std::size_t j = 0; j < 900; ++j) {
    if (j % 31 != 0 && (j / 30 >= 4 || j % 30 >= 4)) costs.push_back({j, 1 + j % 7});
  }
  model.minimize(costs);
  const Polyhedron box = cube(7, large);
  const auto handler = std::signal(SIGINT, SIG_IGN);

  std::vector<std::future<Solution>> solving;
  for (const unsigned threads : {1, 2, 1, 0}) {
    solving.push_back(std::async(std::launch::async, [&, threads] {
      EXPECT_EQ(rows_of(box, {.limits = {.threads = threads}})[Kind::vertex].size(), 128);
      return solve(model, {.ranges = true, .limits = {.threads = threads}, .hint_start = true});
    }));
  }
  for (std::future<Solution>& future : solving) {
    const Solution solution = future.get();  // made by a thread that has ended
    std::ostringstream json;
    solution.write_json(json, 0);
    EXPECT_THAT(json.str(), ::testing::HasSubstr(R"("start": "hint")"));
    const Vectors vertices = solution.primal().vertices();
    auto elsewhere = std::async(std::launch::async, [&] { return set_of(vertices); });
    const std::multiset<Vector> here = set_of(vertices);
    EXPECT_EQ(here.size(), 24);
    EXPECT_EQ(elsewhere.get(), here);
    EXPECT_EQ(solution.primal().range(0).upper, large.value());
  }
  EXPECT_EQ(std::signal(SIGINT, handler), SIG_IGN);
}

}  // namespace
}  // namespace optface::testing
