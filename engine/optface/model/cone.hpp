// A polyhedron or a feasible set as a cone given by sparse rows of GMP integers. Certificates and
// incidence number rows as this does. The enumerators make their own cones, so a fault here cannot
// make a wrong answer and its proof agree.
//
// A polyhedron is the section x_0 = 1 of a cone whose row 0 says x_0 >= 0. The valid inequalities
// of a polyhedron given by generators are a cone too, with the generators as its rows.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "optface/model/description.hpp"
#include "optface/model/linear_program.hpp"

namespace optface::cones {

struct Term {
  std::size_t index;
  mpz_class value;
};

using Sparse = std::vector<Term>;  // nonzero terms by increasing index
using Dense = std::vector<mpz_class>;
using RowSet = std::vector<const Sparse*>;

inline void dot(mpz_class& sum, const Sparse& form, const Dense& x) {
  sum = 0;
  for (const Term& term : form) {
    const mpz_class& factor = x[term.index];
    if (factor != 0) mpz_addmul(sum.get_mpz_t(), term.value.get_mpz_t(), factor.get_mpz_t());
  }
}

inline mpz_class dot(const Sparse& form, const Dense& x) {
  mpz_class sum;
  dot(sum, form, x);
  return sum;
}

inline Dense to_dense(const Sparse& terms, std::size_t width) {
  Dense x(width);
  for (const Term& term : terms) x[term.index] = term.value;
  return x;
}

struct Cone {
  struct Row {
    Sparse form;
    bool is_equation = false;  // form.x = 0; otherwise form.x >= 0
  };

  std::size_t width = 1;
  std::vector<Row> rows;
  bool of_inequalities = false;  // its members are inequalities, not points

  // The rows that are equations.
  RowSet equations() const;
};

// The cone of the whole space, with row 0 alone.
inline Cone whole_space(std::size_t dimension) { return {dimension + 1, {{Sparse{{0, 1}}}}}; }

// A vector of rationals, by increasing index.
using RationalForm = std::vector<std::pair<std::size_t, mpq_class>>;

// The form times the least common multiple of its denominators.
Sparse to_integers(const RationalForm& form);

// Row i is row i of the file, counted from 1. For generators, row 0 is the origin if no point is
// listed, and otherwise says 0 = 0.
Cone cone_of(const Description& polyhedron);

// The feasible set. Variable v is column v, or with n columns the activity of row v - n; row
// 2v + 1 is its lower bound and row 2v + 2 its upper bound. An infinite bound says 0 = 0.
Cone feasible_cone(const LinearProgram& lp);

}  // namespace optface::cones
