// Which rows of a cone are zero at a vector. Every set that the checker handles is a cone.
#pragma once

#include "checker/numbers.hpp"

namespace optface::checker {

// Works in one or two machine words when no sum can overflow.
class Evaluator {
 public:
  explicit Evaluator(const Cone& cone);

  // Includes the equations. Rejects a vector outside the cone, calling it `what`.
  Indices tight_rows(const Dense& x, const char* what);

 private:
  __extension__ using DoubleWord = __int128;
  struct WordTerm {
    std::size_t index;
    long value;
  };

  const Cone& cone_;
  std::size_t norm_bits_ = 0;  // each row's sum of magnitudes is below 2^norm_bits_
  std::vector<std::vector<WordTerm>> word_rows_;
  std::vector<DoubleWord> words_;
  Indices tight_;
  mpz_class value_;
};

// The cone by columns, so that a sparse vector costs only the entries that it meets.
class SparseEvaluator {
 public:
  // `cone` must outlive this.
  explicit SparseEvaluator(const Cone& cone);

  // The values of the rows at x, by row.
  Sparse values(const Sparse& x);

 private:
  struct Entry {
    std::size_t row;
    const mpz_class* value;
  };

  std::vector<std::vector<Entry>> columns_;
  Dense sums_;  // zero between calls
};

}  // namespace optface::checker
