// The first vertices and the shapes of the blocks, against brute force and against the model
// itself.
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <map>

#include "optface/io/read/read.hpp"
#include "optface/optimal_set/solve.hpp"
#include "optimal_set/oracle.hpp"
#include "support/random_program.hpp"

namespace optface::testing {
namespace {

Solution solve_with(const LinearProgram& program, const SolveOptions& options) {
  Control control;
  return solve(program, options, control);
}

SolveOptions first(std::uint64_t count) {
  return {.primal = Detail::summary, .dual = Detail::summary, .first = count};
}

LinearProgram degenerate_program(std::uint64_t seed, long least, long most) {
  Random random(seed);
  const std::size_t columns = random.between(least, most);
  return random_program(random, columns, random.between(least, most));
}

// Fails if one is listed twice.
std::set<PlainVector> listed_vertices(const OptimalSet& set) {
  std::set<PlainVector> vertices;
  WholeVertices walk(set);
  do {
    EXPECT_TRUE(vertices.insert(plain_point(walk.vertex())).second);
  } while (walk.advance());
  return vertices;
}

void expect_some_of(const OptimalSet& set, const PlainCone& all, std::size_t count) {
  ASSERT_TRUE(set.complete);
  const std::set<PlainVector> found = listed_vertices(set);
  const std::size_t total =
      std::ranges::count_if(all.rays, [](const PlainVector& x) { return sgn(x[0]) != 0; });
  EXPECT_EQ(found.size(), std::min(count, total));
  for (const PlainVector& x : found) EXPECT_TRUE(all.rays.contains(x));
}

TEST(FirstVertices, AreThoseOfBruteForce) {
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const LinearProgram program = degenerate_program(seed, 0, 5);
    const PlainAnswer answer = brute_force_answer(program);
    if (answer.outcome != Outcome::optimal) continue;
    for (const std::size_t count : {1, 3, 1000}) {
      const Solution solution = solve_with(program, first(count));
      expect_some_of(*solution.primal, answer.primal, count);
      expect_some_of(*solution.dual, answer.dual, count);
    }
  }
}

TEST(FirstVertices, AreThoseOfAnEnumeration) {
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const LinearProgram program = degenerate_program(seed, 6, 13);
    const Solution whole = solve_with(program, {.dual = Detail::generators});
    if (whole.outcome != Outcome::optimal) continue;
    for (const std::size_t count : {7, 40, 1000000}) {
      const Solution solution = solve_with(program, first(count));
      expect_some_of(*solution.primal, expand(*whole.primal), count);
      expect_some_of(*solution.dual, expand(*whole.dual), count);
    }
  }
}

// 0 <= x_j <= z <= 1 for j < 2, and 0 <= x_j with x_j >= x_0 + z for the others. The latter add
// columns and rays, and block each edge at the origin, but add no vertex to the pyramid's five.
TEST(FirstVertices, EndOnALargeDegenerateSetThatHasFew) {
  constexpr std::size_t kColumns = 40;
  LinearProgram program;
  LinearProgram::Column z{"z", {0, 1}, 0, {}};
  for (std::size_t j = 0; j < kColumns; ++j) {
    program.columns.push_back({"x" + std::to_string(j), {0, {}}, 0, {{j, j < 2 ? -1 : 1}}});
    program.rows.push_back({"r" + std::to_string(j), {0, {}}});
    z.entries.push_back({j, j < 2 ? 1 : -1});
    if (j >= 2) program.columns[0].entries.push_back({j, -1});
  }
  program.columns.push_back(z);
  for (const std::size_t count : {2, 5, 6}) {
    const Solution solution = solve_with(program, first(count));
    EXPECT_EQ(listed_vertices(*solution.primal).size(), std::min<std::size_t>(count, 5));
  }
}

void expect_shapes_of(const OptimalSet& set, const OptimalSet& whole) {
  ASSERT_TRUE(set.complete);
  using Shape = std::tuple<std::size_t, std::size_t, std::vector<std::size_t>>;
  std::multiset<Shape> found;
  std::multiset<Shape> expected;
  for (const BlockShape& b : *set.shapes) found.emplace(b.dimension, b.facets, b.coordinates);
  for (const Block& b : *whole.blocks) expected.emplace(b.dimension(), b.facets, b.coordinates);
  EXPECT_EQ(found, expected);
}

// A facet's generators are a maximal set among those that meet a bound, and include a vertex.
std::size_t facet_count(const PlainSystem& system, const PlainCone& generators) {
  std::set<std::set<PlainVector>> faces;
  for (const PlainVector& bound : system.inequalities) {
    std::set<PlainVector> face;
    for (const PlainVector& x : generators.rays) {
      if (sgn(plain_dot(bound, x)) == 0) face.insert(x);
    }
    if (face.size() < generators.rays.size() && !face.empty() && sgn((*face.rbegin())[0]) != 0) {
      faces.insert(face);
    }
  }
  return std::ranges::count_if(faces, [&](const auto& face) {
    return std::ranges::none_of(faces, [&](const auto& other) {
      return other != face && std::ranges::includes(other, face);
    });
  });
}

TEST(BlockShapes, AreThoseOfAnEnumerationAndHaveEveryFacet) {
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const LinearProgram program = degenerate_program(seed, 1, 10);
    const Solution whole = solve_with(program, {.dual = Detail::generators});
    if (whole.outcome != Outcome::optimal) continue;
    for (const HintUse hints : {HintUse::never, HintUse::always}) {
      const Solution solution = solve_with(program, {.primal = Detail::summary,
                                                     .dual = Detail::summary,
                                                     .simplex = {.use_hint = hints},
                                                     .blocks = true});
      expect_shapes_of(*solution.primal, *whole.primal);
      expect_shapes_of(*solution.dual, *whole.dual);
    }
    std::size_t facets = 0;
    for (const Block& block : *whole.primal->blocks) facets += block.facets;
    EXPECT_EQ(facets, facet_count(feasible_set(program), expand(*whole.primal)));
  }
}

// Bounds that tie are moved by less than floating point can see, which makes much advice wrong.
TEST(BlockShapes, DoNotDependOnAdviceAboutNearTies) {
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    LinearProgram program = degenerate_program(seed, 4, 12);
    Random random(seed);
    for (auto& column : program.columns) column.cost = 0;
    for (auto& [name, bounds] : program.rows) {
      const mpq_class tiny = mpq_class(random.between(0, 2)) >> random.between(40, 500);
      if (bounds.lower && !bounds.is_fixed()) *bounds.lower -= tiny;
    }
    SolveOptions options{.primal = Detail::summary, .blocks = true};
    options.simplex.use_hint = HintUse::always;
    const Solution guided = solve_with(program, options);
    if (guided.outcome != Outcome::optimal) continue;
    expect_shapes_of(*guided.primal,
                     *solve_with(program, {.simplex = {.use_hint = HintUse::never}}).primal);
  }
}

TEST(FirstVertices, AreLeftByARunThatStopsBeforeItsBlocks) {
  constexpr std::size_t kSize = 80;
  LinearProgram program;
  for (std::size_t j = 0; j < kSize; ++j) {
    program.columns.push_back({"x" + std::to_string(j), {0, {}}, 0, {{j, 1}, {j + 1, 1}}});
  }
  for (std::size_t i = 0; i <= kSize; ++i)
    program.rows.push_back({"r" + std::to_string(i), {{}, 1}});
  Control control;
  control.guard_memory(
      [&](std::size_t) { return std::string_view(control.phase()) != "dropping redundant rows"; });
  const Solution solution = solve(program, {}, control);
  EXPECT_EQ(solution.stop, StopReason::memory_limit);
  EXPECT_EQ(listed_vertices(*solution.primal).size(), 20);
}

// ---- Large models, in sparse GMP rationals

using Form = std::map<std::size_t, mpq_class>;

// Modulo a prime, so it can only be too low.
std::size_t sparse_rank(std::vector<Form> forms) {
  const mpz_class prime = 2147483647;
  using Residues = std::map<std::size_t, std::int64_t>;
  const auto inverse = [&](mpz_class x) {
    mpz_invert(x.get_mpz_t(), x.get_mpz_t(), prime.get_mpz_t());
    return x;
  };
  std::ranges::stable_sort(forms, {}, &Form::size);
  std::map<std::size_t, Residues> pivots;
  for (const Form& form : forms) {
    Residues row;
    for (const auto& [j, a] : form)
      row[j] = mpz_class(a.get_num() * inverse(a.get_den()) % prime).get_si();
    while (!row.empty()) {
      const auto [j, lead] = *row.begin();
      if (lead != 0 && !pivots.contains(j)) {
        const std::int64_t scale = inverse(long{lead}).get_si();
        for (const auto& [k, a] : row) pivots[j][k] = a * scale % prime.get_si();
        break;
      }
      if (lead != 0) {
        for (const auto& [k, a] : pivots[j]) row[k] = (row[k] - lead * a) % prime.get_si();
      }
      row.erase(j);
    }
  }
  return pivots.size();
}

// Each variable of one side as constant + form, with its bounds on the optimal set.
struct Constraint {
  Form form;
  mpq_class constant;
  Interval bounds;

  mpq_class at(const PlainVector& x) const {
    mpq_class value = constant;
    for (const auto& [j, a] : form) value += a * x[j + 1];
    return value;
  }
};

std::vector<Constraint> primal_constraints(const LinearProgram& program) {
  const std::size_t n = program.columns.size();
  std::vector<Constraint> all(n + program.rows.size());
  for (std::size_t v = 0; v < all.size(); ++v) all[v].bounds = bounds_of(program, v);
  for (std::size_t j = 0; j < n; ++j) {
    all[j].form[j] = 1;
    for (const auto& entry : program.columns[j].entries) all[n + entry.row].form[j] = entry.value;
  }
  return all;
}

// Prices that keep these are complementary to x, which proves both optimal.
std::vector<Constraint> dual_constraints(const LinearProgram& program, const PlainVector& x) {
  const std::size_t n = program.columns.size();
  std::vector<Constraint> all;
  for (const Constraint& primal : primal_constraints(program)) {
    const std::size_t v = all.size();
    Constraint& price = all.emplace_back();
    const mpq_class value = primal.at(x);
    if (primal.bounds.lower != value) price.bounds.upper = 0;
    if (primal.bounds.upper != value) price.bounds.lower = 0;
    if (program.sense == Sense::maximize) std::swap(price.bounds.lower, price.bounds.upper);
    if (v >= n) {
      price.form[v - n] = 1;
      continue;
    }
    price.constant = program.columns[v].cost;
    for (const auto& entry : program.columns[v].entries) price.form[entry.row] = -entry.value;
  }
  return all;
}

void expect_vertex(const std::vector<Constraint>& constraints, const PlainVector& x,
                   std::size_t lines) {
  std::vector<Form> tight;
  for (const Constraint& c : constraints) {
    const mpq_class value = c.at(x);
    ASSERT_TRUE(value >= c.bounds.lower.value_or(value) && value <= c.bounds.upper.value_or(value));
    if (c.bounds.lower == value || c.bounds.upper == value) tight.push_back(c.form);
  }
  EXPECT_EQ(sparse_rank(tight) + lines, x.size() - 1);
}

// Each of these has more than ten vertices on one side at least.
TEST(FirstVertices, AreOptimalVerticesOfPublicModels) {
  constexpr std::size_t kCount = 10;
  const char* data = std::getenv("OPTFACE_DATA");
  if (data == nullptr) GTEST_SKIP() << "OPTFACE_DATA is not set";
  for (const char* file : {"netlib/bore3d", "netlib/degen2", "netlib/grow7", "netlib/recipe",
                           "netlib/scsd1", "netlib/tuff", "netlib/vtpbase", "fba/iJR904_glucose"}) {
    SCOPED_TRACE(file);
    const std::string path = std::string(data) + '/' + file + ".mps";
    const LinearProgram program = read_program(std::filesystem::exists(path) ? path : path + ".gz");
    const Solution solution = solve_with(program, first(kCount));
    const std::set<PlainVector> points = listed_vertices(*solution.primal);
    const std::set<PlainVector> prices = listed_vertices(*solution.dual);
    EXPECT_EQ(std::max(points.size(), prices.size()), kCount);
    for (const PlainVector& x : points) {
      expect_vertex(primal_constraints(program), x, solution.primal->summary->lines.size());
      EXPECT_EQ(plain_dot(objective_form(program), x), solution.objective.to_mpq());
    }
    const std::vector<Constraint> dual = dual_constraints(program, *points.begin());
    for (const PlainVector& y : prices)
      expect_vertex(dual, y, solution.dual->summary->lines.size());
  }
}

}  // namespace
}  // namespace optface::testing
