// The whole vertices of an optimal set, one at a time, in memory that does not grow.
//
// A whole vertex takes one vertex from each block. The choices advance like the digits of a
// counter, the last block fastest, and a step recomputes only the blocks whose choice changed.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/model/solution.hpp"

namespace optface {

class VertexWalk {
 public:
  // Requires a set with blocks, which must outlive the walk.
  explicit VertexWalk(const OptimalSet& set) : point_(set.base) {
    for (const Block& block : *set.blocks) {
      if (!block.vertices.empty()) choose(digits_.emplace_back(Digit{&block, 0, {}}), 0);
    }
  }

  // By coordinate.
  const std::vector<Rational>& vertex() const { return point_; }

  // False after the last vertex.
  bool advance() {
    for (auto digit = digits_.rbegin(); digit != digits_.rend(); ++digit) {
      const bool wraps = digit->choice + 1 == digit->block->vertices.size();
      choose(*digit, wraps ? 0 : digit->choice + 1);
      if (!wraps) return true;
    }
    return false;
  }

 private:
  struct Digit {
    const Block* block;
    std::size_t choice;
    SparseVector offset;
  };

  void choose(Digit& digit, std::size_t choice) {
    for (const Term& term : digit.offset) point_[term.index] -= term.value;
    digit.choice = choice;
    digit.offset = digit.block->offset(digit.block->vertices[choice]);
    for (const Term& term : digit.offset) point_[term.index] += term.value;
  }

  std::vector<Rational> point_;
  std::vector<Digit> digits_;
};

}  // namespace optface
