// Where the engine keeps two ways to solve a linear program, each on the other's ground.
#include <benchmark/benchmark.h>

#include <random>

#include "optface/enumerate/convert.hpp"
#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/primal_dual/ray_finder.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/polyhedron/programs.hpp"
#include "optface/polyhedron/redundancy.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

Polyhedron cross_polytope(std::size_t d) {
  Description description{Representation::inequalities, d, {}};
  for (std::size_t signs = 0; signs < std::size_t{1} << d; ++signs) {
    std::vector<mpq_class> row(d + 1, 1);
    for (std::size_t j = 0; j < d; ++j) row[j + 1] = (signs >> j & 1) != 0 ? 1 : -1;
    description.rows.push_back({row});
  }
  return polyhedron_of(description);
}

// The programs of the primal-dual method: a vertex on either side of each coordinate plane.
void separation_by_ray_finder(benchmark::State& state) {
  const Polyhedron polytope = cross_polytope(state.range(0));
  Control control;
  const VectorList rows(homogeneous_rows(polytope), control);
  const VectorList planes = VectorList::units(rows.length(), control);
  for ([[maybe_unused]] auto _ : state) {
    WorkAccount work;
    RayFinder finder(rows, work, control);
    for (std::size_t j = 1; j < planes.size(); ++j) {
      for (const int sign : {1, -1}) {
        RayFinder::State search = finder.start(planes[j], sign);
        while (search == RayFinder::State::searching) search = finder.step();
        if (search != RayFinder::State::found) state.SkipWithError("a vertex is missing");
      }
    }
  }
}
BENCHMARK(separation_by_ray_finder)->Arg(8)->Arg(12)->Unit(benchmark::kMillisecond);

void separation_by_simplex(benchmark::State& state) {
  const Polyhedron polytope = cross_polytope(state.range(0));
  Control control;
  for ([[maybe_unused]] auto _ : state) {
    Simplex simplex = simplex_on(polytope, without_hint(), control);
    for (const Col c : polytope.columns()) {
      for (const Sense sense : {Sense::maximize, Sense::minimize}) {
        simplex.set_objective(sense, {{c.index, 1}});
        if (simplex.solve() != Outcome::optimal) state.SkipWithError("a vertex is missing");
      }
    }
  }
}
BENCHMARK(separation_by_simplex)->Arg(8)->Arg(12)->Unit(benchmark::kMillisecond);

// Many short programs over few columns.
void redundancy(benchmark::State& state, TableKind table) {
  Polyhedron polytope = cross_polytope(8);
  Control control;
  if (!find_vertex(polytope, without_hint(), control)) state.SkipWithError("it is empty");
  for ([[maybe_unused]] auto _ : state) {
    Polyhedron minimal = polytope;
    drop_redundant_bounds(minimal, {.table = table}, control);
  }
}
BENCHMARK_CAPTURE(redundancy, dense, TableKind::dense)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(redundancy, sparse, TableKind::sparse)->Unit(benchmark::kMillisecond);

// One packing program of 400 rows and 800 columns, with four entries in each column.
void sparse_program(benchmark::State& state, TableKind table) {
  constexpr std::size_t kRows = 400;
  std::minstd_rand random;
  LinearProgram program;
  program.sense = Sense::maximize;
  program.rows.assign(kRows, {"", {{}, 100}});
  for (std::size_t j = 0; j < 2 * kRows; ++j) {
    program.columns.push_back({"", {0, {}}, 1 + random() % 20, {}});
    for (std::size_t first = 0; first < kRows; first += kRows / 4) {
      program.columns.back().entries.push_back({first + random() % (kRows / 4), 1 + random() % 9});
    }
  }
  Control control;
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(find_optimal_basis(program, {.table = table}, control).status);
  }
}
BENCHMARK_CAPTURE(sparse_program, dense, TableKind::dense)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sparse_program, sparse, TableKind::sparse)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace optface
