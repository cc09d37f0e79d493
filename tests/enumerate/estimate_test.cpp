// The samplers against brute force and closed formulas. They run for a number of steps, not a time.
#include "optface/enumerate/estimate/estimate.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "optface/enumerate/bas/tables.hpp"
#include "optface/enumerate/estimate/inference.hpp"
#include "optface/enumerate/estimate/scout.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/polyhedron/vertex.hpp"
#include "support/families.hpp"
#include "support/polyhedra.hpp"

namespace optface {
namespace {

using namespace optface::testing;

std::optional<ProblemV> vertex_problem(const Description& input) {
  Control control;
  std::optional<PointedPart> part = pointed_part(input, control);
  if (!part || !find_vertex(part->polyhedron, without_hint(), control)) return std::nullopt;
  return make_problem_v(std::move(part->polyhedron), Chart::affine, control);
}

VertexSample sample_of(const System& system, int probes, std::size_t rounds, std::uint64_t seed) {
  const ProblemV problem = vertex_problem(description_of(system)).value();
  Control control;
  std::mt19937_64 random(seed);
  VertexSample sample{problem.table.column_count() - 1};
  FaceProbes prober(problem.table);
  std::vector<VariableSet> starts;
  starts.reserve(probes);
  for (int i = 0; i < probes; ++i) {
    starts.push_back(sample.probes.emplace_back(prober.next(random, control)).zeros);
  }
  walk_graph(problem, starts, {200'000, rounds}, random, sample.walks, control);
  for (std::size_t i = 0; i < std::min<std::size_t>(sample.walks.stops.size(), 24); ++i) {
    sample.checks.push_back(prober.towards(sample.walks.stops.rbegin()[i], random, control));
  }
  return sample;
}

bool is_within(const LogEstimate& x, double truth) {
  return x.value - x.below <= std::log(truth) && std::log(truth) <= x.value + x.above;
}

TEST(Estimate, ProbesAreUnbiasedAndWalksSeeOnlyVerticesOnDegeneratePolyhedra) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random maker(seed);
    const Description input = random_polyhedron(maker, Representation::inequalities, 4, 12);
    const std::optional<ProblemV> problem = vertex_problem(input);
    if (!problem) continue;
    const PlainCone cone =
        brute_force_polyhedron(rows_of(input, false), rows_of(input, true), input.dimension + 1);
    const auto vertices = std::ranges::count_if(cone.rays, [](const auto& x) { return x[0] > 0; });

    constexpr int kProbes = 600;
    Control control;
    std::mt19937_64 random(seed);
    FaceProbes prober(problem->table);
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < kProbes; ++i) {
      const double weight = std::exp(prober.next(random, control).log_weight);
      sum += weight;
      squares += weight * weight;
    }
    const double mean = sum / kProbes;
    const double error = std::sqrt(std::max(0.0, squares / kProbes - mean * mean) / kProbes);
    EXPECT_NEAR(mean, static_cast<double>(vertices), 5 * error + 1e-6);

    const Scout scout(problem->table, control);
    const std::vector starts = {prober.follow(scout.suggest(random, control), random, control)};
    WalkRecord walks;
    walk_graph(*problem, starts, {1'000'000, 10}, random, walks, control);
    EXPECT_EQ(std::ssize(walks.seen), vertices);
  }
}

TEST(Estimate, IntervalsHoldKnownCounts) {
  struct Case {
    System system;
    double vertices;
    int probes;
    std::size_t rounds;
  };
  const std::vector<Case> cases = {{permutahedron(7), 5040, 20, 20},
                                   {klee_minty(24), 1 << 24, 20, 2},
                                   {birkhoff(6), 720, 60, 1},
                                   {dwarfed_cube(30), 901, 16, 20}};
  int held = 0;
  for (const Case& c : cases) {
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      const VertexInference found = infer_vertices(sample_of(c.system, c.probes, c.rounds, seed));
      EXPECT_LE(static_cast<double>(found.seen), c.vertices);
      EXPECT_TRUE(found.count.has_upper_bound()) << c.vertices;
      EXPECT_NEAR(found.count.value, std::log(c.vertices), std::log(3));
      held += is_within(found.count, c.vertices) ? 1 : 0;
    }
  }
  EXPECT_GE(held, 18);
}

// Probes agree with each other on a small part of this polytope.
TEST(Estimate, GivesNoUpperBoundFromProbesThatMissMostVertices) {
  VertexSample sample = sample_of(dwarfed_cube(60), 30, 16, 1);
  sample.walks = {};
  const LogEstimate count = infer_vertices(sample).count;
  EXPECT_FALSE(count.has_upper_bound());
  EXPECT_TRUE(is_within(count, 3601));
}

TEST(Estimate, IsExactIfCountingFinishesAndClaimsNothingWithoutTime) {
  Control control;
  const Description input = description_of(birkhoff(4));
  const CountEstimate exact =
      estimate_conversion(input, Method::automatic, 0, TimeBudget(1e6, control)).counts.at(0);
  EXPECT_TRUE(exact.is_exact);
  EXPECT_EQ(exact.at_least, 24);

  control.stop(StopReason::interrupted);
  const CountEstimate unknown =
      estimate_conversion(input, Method::automatic, 0, TimeBudget(1e6, control)).counts.at(0);
  EXPECT_FALSE(unknown.is_exact || unknown.forecast.likely || unknown.forecast.high);
  EXPECT_EQ(unknown.at_least, 0);
}

}  // namespace
}  // namespace optface
