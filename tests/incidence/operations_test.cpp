// Reduction and projection, by every method, against brute force.
#include <gtest/gtest.h>

#include <numeric>

#include "optface/enumerate/reduction.hpp"
#include "optface/incidence/project_rows.hpp"
#include "support/polyhedra.hpp"

namespace optface {
namespace {

using namespace optface::testing;
using enum Representation;

PlainRows listed(const PlainCone& cone) { return {cone.rays.begin(), cone.rays.end()}; }

PlainVector first_unit(std::size_t n) {
  PlainVector unit(n);
  unit[0] = 1;
  return unit;
}

// The cone of all valid inequalities, which may have 1 >= 0 among its rays.
PlainCone valid_inequalities(PlainRows generators, const PlainRows& lines, std::size_t n) {
  if (std::ranges::none_of(generators, [](const PlainVector& g) { return g[0] != 0; })) {
    generators.push_back(first_unit(n));
  }
  return brute_force_cone(generators, lines, n);
}

PlainCone extreme_generators(const Description& input) {
  const std::size_t n = input.dimension + 1;
  if (input.representation == inequalities) {
    return brute_force_polyhedron(rows_of(input, false), rows_of(input, true), n);
  }
  if (input.rows.empty()) return {};
  const PlainCone dual = valid_inequalities(rows_of(input, false), rows_of(input, true), n);
  return brute_force_polyhedron(listed(dual), dual.lines, n);
}

// The irredundant rows, in the input's representation, of its projection.
PlainCone brute_force_projection(const Description& input, const std::vector<std::size_t>& keep) {
  const std::size_t n = keep.size() + 1;
  const PlainCone whole = extreme_generators(input);
  if (whole.rays.empty()) {
    return input.representation == generators ? PlainCone() : PlainCone({first_unit(n)}, {});
  }
  const auto shortened = [&](PlainRows rows) {
    for (PlainVector& row : rows) {
      PlainVector shorter{row[0]};
      for (const std::size_t j : keep) shorter.push_back(row[j + 1]);
      row = shorter;
    }
    return rows;
  };
  PlainCone dual = valid_inequalities(shortened(listed(whole)), shortened(whole.lines), n);
  if (input.representation == generators)
    return brute_force_polyhedron(listed(dual), dual.lines, n);
  dual.rays.erase(normalised(modulo(first_unit(n), dual.lines)));
  return dual;
}

PlainCone cone_of(const RowLists& rows) {
  PlainAnswer answer(rows.representation, rows.dimension);
  rows.send_to(answer);
  return answer.cone();
}

std::vector<std::size_t> all_coordinates(const Description& input) {
  std::vector<std::size_t> all(input.dimension);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

TEST(Reduce, KeepsTheFirstRowOfEachFacetOrGenerator) {
  for (unsigned seed = 0; seed < 1200; ++seed) {
    Random random(seed);
    const Description input = random_polyhedron(random, seed % 2 ? inequalities : generators, 4, 9);
    const PlainCone expected = brute_force_projection(input, all_coordinates(input));
    Control control;
    const Reduction found = reduce(input, control);
    ASSERT_EQ(cone_of(found.rows), expected) << seed;
    if (found.rows.is_empty_set()) {
      ASSERT_TRUE(found.kept.empty()) << seed;
      continue;
    }
    std::set<std::size_t> kept;
    PlainRows span;
    std::set<PlainVector> seen;
    for (const bool stated : {true, false}) {
      for (std::size_t i = 0; i < input.rows.size(); ++i) {
        if (input.rows.is_linear(i) != stated) continue;
        const PlainVector row = input.rows[i].numbers;
        const PlainVector rest = normalised(modulo(row, expected.lines));
        const bool is_linear = leading_place(rest) == rest.size();
        if (is_linear ? extend_echelon(span, row)
                      : expected.rays.contains(rest) && seen.insert(rest).second) {
          kept.insert(i);
        }
      }
    }
    ASSERT_EQ(found.kept, std::vector(kept.begin(), kept.end())) << seed;
  }
}

// Each point of a parabola is a vertex, however close the next, and no midpoint is.
TEST(Reduce, DecidesWhatFloatingPointCannotSee) {
  for (const std::size_t dimension : {2, 9}) {
    const mpq_class step(1, mpz_class(1) << 200);
    Description input{generators, dimension, {}};
    const auto add = [&](const mpq_class& x, const mpq_class& y) {
      PlainVector row{1, x, y};
      row.resize(dimension + 1);
      input.rows.push_back({row});
    };
    std::vector<std::size_t> vertices;
    for (int k = 0; k < 20; ++k) {
      const mpq_class x = k / 4 + k % 4 * step;
      vertices.push_back(input.rows.size());
      add(x, x * x);
      if (k % 4 > 0) add(x - step / 2, (x * x + (x - step) * (x - step)) / 2);
    }
    for (std::size_t j = 3; j <= dimension; ++j) {
      PlainVector apex = first_unit(dimension + 1);
      apex[j] = 1;
      vertices.push_back(input.rows.size());
      input.rows.push_back({apex});
    }
    Control control;
    EXPECT_EQ(reduce(input, control).kept, vertices);
  }
}

TEST(Project, EveryMethodAgreesWithBruteForce) {
  using enum ProjectionMethod;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Description input = random_polyhedron(random, seed % 4 ? inequalities : generators, 5, 8);
    std::vector<std::size_t> keep = all_coordinates(input);
    random.shuffle(keep);
    keep.resize(std::min<std::size_t>(random.below(keep.size() + 1), 3));
    Control control;
    const RowLists found = project_rows(input, keep, control);
    ASSERT_EQ(cone_of(found), brute_force_projection(input, keep)) << seed;
    for (const ProjectionMethod method : {trace, convert, eliminate, incidence}) {
      const RowLists again = project_rows(input, keep, control, method);
      ASSERT_EQ(again.linear, found.linear) << seed;
      ASSERT_EQ(again.others, found.others) << seed;
    }
  }
}

}  // namespace
}  // namespace optface
