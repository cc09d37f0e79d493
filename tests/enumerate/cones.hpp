// Cones for the tests of double description and the primal-dual method.
#pragma once

#include "optface/enumerate/double_description/vector_list.hpp"
#include "support/brute_force.hpp"
#include "support/random.hpp"

namespace optface::testing {

// Requires integers.
inline Matrix matrix_of(const PlainRows& rows, std::size_t columns) {
  Matrix matrix(rows.size(), columns);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < columns; ++j) matrix(i, j) = Integer(rows[i][j].get_num());
  }
  return matrix;
}

template <class List>
PlainRows plain_rows(const List& list) {
  PlainRows rows(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    for (const Integer& x : list[i].entries) rows[i].emplace_back(x.to_mpz());
  }
  return rows;
}

inline bool all_primitive(const PlainRows& rows) {
  return std::all_of(rows.begin(), rows.end(), [](const PlainVector& row) {
    mpz_class content;
    for (const mpq_class& x : row) content = gcd(content, x.get_num());
    return content == 1;
  });
}

// Tiny entries make ties. Most rows are positive in column 0, so that the cone is seldom {0};
// some are zero, repeated, or negated to make an equation.
inline PlainRows degenerate_rows(Random& random, std::size_t count, std::size_t columns) {
  const long range = random.between(1, 2);
  PlainRows rows;
  while (rows.size() < count) {
    PlainVector row(columns);
    if (!rows.empty() && random.one_in(8)) {
      row = rows[random.below(rows.size())];
      const long factor = random.between(-1, 2);
      for (mpq_class& x : row) x *= factor;
    } else {
      for (mpq_class& x : row) x = random.between(-range, range);
      if (columns > 0 && !random.one_in(8)) row[0] = random.between(1, 2);
    }
    rows.push_back(row);
  }
  return rows;
}

// Changes coordinates by shears with factors near 2^bits, which keeps every tie.
inline void shear(Random& random, PlainRows& rows, std::size_t columns, unsigned bits) {
  for (std::size_t j = 1; j < columns; ++j) {
    if (j > 1 && random.one_in(2)) continue;
    const mpz_class factor = (mpz_class(1) << bits) + random.between(-2, 2);
    for (PlainVector& row : rows) row[j] += factor * row[0];
  }
}

// The points (1, x) with each x_i one of two values: the vertices of a cube.
inline PlainRows cube_points(std::size_t dimension, long low, long high) {
  PlainRows rows;
  for (std::size_t set = 0; set < std::size_t{1} << dimension; ++set) {
    PlainVector& row = rows.emplace_back(1, 1);
    for (std::size_t i = 0; i < dimension; ++i) row.emplace_back((set >> i & 1) != 0 ? high : low);
  }
  return rows;
}

// The points (1, +-e_i): the vertices of a cross-polytope.
inline PlainRows cross_points(std::size_t dimension) {
  PlainRows rows(2 * dimension, PlainVector(dimension + 1));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i][0] = 1;
    rows[i][1 + i / 2] = i % 2 == 0 ? 1 : -1;
  }
  return rows;
}

// The vertices of the cut polytope of the complete graph on n nodes.
inline PlainRows cut_points(std::size_t n) {
  PlainRows rows;
  for (std::size_t side = 0; side < std::size_t{1} << (n - 1); ++side) {
    PlainVector& row = rows.emplace_back(1, 1);
    for (std::size_t a = 0; a < n; ++a) {
      for (std::size_t b = 0; b < a; ++b) row.emplace_back((side >> a ^ side >> b) & 1);
    }
  }
  return rows;
}

}  // namespace optface::testing
