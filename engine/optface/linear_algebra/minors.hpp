// The determinants of many sequences of vectors from one list, by fraction-free elimination
// (Bareiss 1968).
//
// Step l takes as its pivot the first nonzero entry of vector l, as the earlier steps have left it.
// So the pivots' coordinates depend only on the space that the vectors span, and the last pivot is
// the minor in those coordinates. Each vector remembers what the steps made of it, so a sequence
// costs little if it starts as the last one did.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class Minors {
 public:
  using Vector = std::vector<Integer>;

  // Both arguments must outlive this.
  Minors(const std::vector<Vector>& vectors, const Control& control)
      : vectors_(vectors), control_(control), stages_(vectors.size()) {}

  // The minor, up to its sign. Requires independent vectors, at least one.
  const Integer& load(std::span<const std::uint32_t> sequence);
  // Cramer's rule: the weights under which the sequence sums to this vector, times what load()
  // returned. Requires that the sequence is a basis, and does not hold the vector.
  void solve(std::uint32_t vector, Vector& weights);

 private:
  struct Step {
    std::uint32_t vector;
    std::size_t column;  // among those that are left
    const Vector* row;
    std::uint64_t stamp;

    const Integer& pivot() const { return (*row)[column]; }
  };
  // A vector after one step, which is the present one if the stamps agree.
  struct Stage {
    std::uint64_t stamp = 0;
    Integer removed;  // its entry in the pivot's column
    Vector rest;      // a long one is not kept once it has been used
  };

  const Vector& after_steps(std::uint32_t vector);

  const std::vector<Vector>& vectors_;
  const Control& control_;
  std::vector<std::vector<Stage>> stages_;  // by vector and step
  std::vector<Step> steps_;
  std::uint64_t stamps_ = 0;
};

// The greatest positive rational that divides all maximal minors of these independent rows. If they
// make a square matrix, that is the magnitude of its determinant.
Rational gcd_of_minors(const std::vector<SparseVector>& rows, const Control& control);

}  // namespace optface
