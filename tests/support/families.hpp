// Polyhedra whose counts follow from formulas.
#pragma once

#include <bit>
#include <cstddef>

#include "optface/enumerate/convert.hpp"
#include "optface/exact/matrix.hpp"
#include "optface/polyhedron/affine_hull.hpp"
#include "optface/polyhedron/lines.hpp"
#include "support/random.hpp"

namespace optface::testing {

// The points x with b + a.x >= 0 for each row (b, a) of the first matrix, and = 0 for the second.
struct System {
  Matrix inequalities;
  Matrix equations;
};

inline Description description_of(const System& system) {
  Description description{Representation::inequalities, system.inequalities.columns() - 1, {}};
  for (const Matrix* rows : {&system.equations, &system.inequalities}) {
    for (std::size_t i = 0; i < rows->rows(); ++i) {
      Description::Entry row;
      for (const Integer& x : rows->row(i)) row.numbers.emplace_back(x.to_mpz());
      row.linear = rows == &system.equations;
      description.rows.push_back(row);
    }
  }
  return description;
}

// As the methods take it: as inequalities, or with the rows as generators, as a cone.
inline Polyhedron pointed(const System& system,
                          Representation representation = Representation::inequalities) {
  Description description = description_of(system);
  description.representation = representation;
  Polyhedron polyhedron = polyhedron_of(description);
  const Control control;
  if (!eliminate_equations(polyhedron, control)) throw std::invalid_argument("it is empty");
  split_off_lines(polyhedron, control);
  return polyhedron;
}

// n! vertices, all nondegenerate.
inline System permutahedron(std::size_t n) {
  const std::size_t subsets = (std::size_t{1} << n) - 1;
  System system{Matrix(subsets - 1, n + 1), Matrix(1, n + 1)};
  for (std::size_t set = 1; set <= subsets; ++set) {
    const IntegerSpan row =
        set < subsets ? system.inequalities.row(set - 1) : system.equations.row(0);
    const int size = std::popcount(set);
    row[0] = -size * (size + 1) / 2;
    for (std::size_t j = 0; j < n; ++j) row[j + 1] = set >> j & 1;
  }
  return system;
}

// n! vertices, each with n^(n-2) lexicographic bases; one equation is redundant.
inline System birkhoff(std::size_t n) {
  System system{Matrix(n * n, n * n + 1), Matrix(2 * n, n * n + 1)};
  for (std::size_t i = 0; i < 2 * n; ++i) system.equations(i, 0) = -1;
  for (std::size_t cell = 0; cell < n * n; ++cell) {
    system.inequalities(cell, cell + 1) = 1;
    system.equations(cell / n, cell + 1) = 1;
    system.equations(n + cell % n, cell + 1) = 1;
  }
  return system;
}

// 2^d vertices, with numbers up to 100^(d-1).
inline System klee_minty(std::size_t d) {
  System system{Matrix(2 * d, d + 1), Matrix(0, d + 1)};
  Matrix& rows = system.inequalities;
  for (std::size_t i = 0; i < d; ++i) {
    rows(d + i, i + 1) = 1;
    rows(i, 0) = i == 0 ? 1 : rows(i - 1, 0) * 100;
    rows(i, i + 1) = -1;
    for (std::size_t j = 0; j < i; ++j) rows(i, j + 1) = j + 1 == i ? -20 : rows(i - 1, j + 1) * 10;
  }
  return system;
}

// The unit cube cut by sum x <= 3/2: d^2 + 1 vertices, though the cube has 2^d.
inline System dwarfed_cube(std::size_t d) {
  System system{Matrix(2 * d + 1, d + 1), Matrix(0, d + 1)};
  system.inequalities(2 * d, 0) = 3;
  for (std::size_t j = 0; j < d; ++j) {
    system.inequalities(j, j + 1) = system.inequalities(d + j, 0) = 1;
    system.inequalities(d + j, j + 1) = -1;
    system.inequalities(2 * d, j + 1) = -2;
  }
  return system;
}

// 2d vertices, each on half of the 2^d facets.
inline System cross_polytope(std::size_t d) {
  System system{Matrix(std::size_t{1} << d, d + 1), Matrix(0, d + 1)};
  for (std::size_t signs = 0; signs < system.inequalities.rows(); ++signs) {
    system.inequalities(signs, 0) = 1;
    for (std::size_t j = 0; j < d; ++j)
      system.inequalities(signs, j + 1) = (signs >> j & 1) != 0 ? 1 : -1;
  }
  return system;
}

// The points (t, t^2, ..., t^d) for t = 1, ..., n.
inline Description cyclic_polytope(std::size_t n, std::size_t d) {
  Description hull{Representation::generators, d, {}};
  for (std::size_t t = 1; t <= n; ++t) {
    std::vector<mpq_class> point(d + 1, 1);
    for (std::size_t k = 1; k <= d; ++k) point[k] = point[k - 1] * t;
    hull.rows.push_back({point});
  }
  return hull;
}

// Nonnegative variables and sparse rows of tiny numbers: hundreds of vertices, mostly degenerate.
inline System random_table(Random& random, std::size_t dimension, std::size_t rows) {
  System system{Matrix(dimension + rows, dimension + 1), Matrix(0, dimension + 1)};
  for (std::size_t j = 0; j < dimension; ++j) system.inequalities(j, j + 1) = 1;
  for (std::size_t i = dimension; i < dimension + rows; ++i) {
    system.inequalities(i, 0) = random.between(0, 3);
    for (std::size_t j = 1; j <= dimension; ++j) {
      if (random.one_in(2)) system.inequalities(i, j) = random.between(-2, 1);
    }
  }
  return system;
}

}  // namespace optface::testing
