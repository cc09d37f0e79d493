// Exact proofs that some bounds of a polyhedron imply another.
//
// By Farkas's lemma they do if the other is a nonnegative sum of them, of any multiples of the
// equations, and of a nonnegative constant. If the list is the right one, a single solve finds the
// weights.
#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "optface/polyhedron/polyhedron.hpp"

namespace optface {

// A variable's id, and whether the bound is its upper.
using BoundName = std::pair<std::size_t, bool>;

class Implications {
 public:
  // Requires distinct ids. The polyhedron and `control` must outlive this.
  Implications(const Polyhedron& polyhedron, Control& control);

  // A rough count of the operations that prove() takes.
  double cost(const std::vector<BoundName>& given) const;
  // True only if `given` implies `claim`. It may give up where that would take a long search.
  // Whether the sum needs a positive constant is only advice on where to start.
  bool prove(const std::vector<BoundName>& given, BoundName claim, bool has_spare_constant) const;

 private:
  // Nonnegative where the bound holds. Index c is column c, and the last is the constant.
  SparseVector slack(std::size_t variable, bool upper) const;

  const Polyhedron& polyhedron_;
  Control& control_;
  std::map<std::size_t, std::size_t> variable_with_id_;
  std::vector<std::size_t> equations_;
  std::vector<double> limbs_;  // of each variable's rates
};

}  // namespace optface
