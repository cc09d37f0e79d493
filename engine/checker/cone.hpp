// The one kind of set that the checker knows: a cone given by sparse integer rows.
//
// A polyhedron is the section x_0 = 1 of a cone whose row 0 says x_0 >= 0. The valid inequalities
// of a polyhedron given by generators are a cone too, with the generators as its rows.
#pragma once

#include "checker/numbers.hpp"
#include "checker/rank.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/polyhedron.hpp"

namespace optface::checker {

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

// A vector of rationals, by increasing index.
using RationalForm = std::vector<std::pair<std::size_t, mpq_class>>;

// The form times the least common multiple of its denominators.
Sparse to_integers(const RationalForm& form);

// Row i is row i of the file, counted from 1. For generators, row 0 is the origin if no point is
// listed, and otherwise says 0 = 0.
Cone cone_of(const Polyhedron& polyhedron);

// The feasible set. Variable v is column v, or with n columns the activity of row v - n; row
// 2v + 1 is its lower bound and row 2v + 2 its upper bound. An infinite bound says 0 = 0.
Cone feasible_cone(const LinearProgram& lp);

// Finds the rows that are zero at a vector, in machine words when no sum can overflow.
class Evaluator {
 public:
  explicit Evaluator(const Cone& cone);

  // Includes the equations. Rejects a vector outside the cone, calling it `what`.
  Indices tight_rows(const Dense& x, const char* what);

 private:
  struct WordTerm {
    std::size_t index;
    long value;
  };

  int sign_in_words(std::size_t row) const;

  const Cone& cone_;
  std::size_t norm_bits_ = 0;  // each row's sum of magnitudes is below 2^norm_bits_
  std::vector<std::vector<WordTerm>> word_rows_;
  std::vector<long> words_;
  Indices tight_;
  mpz_class value_;
};

}  // namespace optface::checker
