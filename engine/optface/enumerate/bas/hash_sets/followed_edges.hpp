// Which edges between nondegenerate bases have been followed, so that none is tested from both
// ends.
//
// The k-th mark of a basis belongs to the edge that raises its k-th nonbasic variable. The mark is
// set when that edge is followed from its other end. Edges beyond the last mark are followed twice.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "optface/enumerate/bas/hash_sets/variable_set.hpp"

namespace optface {

class FollowedEdges {
 public:
  // The columns whose edges remain, at the table's basis, which has these marks and these nonbasic
  // variables. Valid until the next call.
  std::span<const Col> open_columns(Marks marks, const Tableau& table,
                                    const VariableSet& nonbasic) {
    open_.resize(table.column_count());
    std::size_t count = 0;
    std::uint64_t followed = marks.bits() & ((std::uint64_t{1} << Marks::kEdges) - 1);
    nonbasic.for_each([&](Var v) {
      open_[count] = table.column_of(v);
      count += 1 - (followed & 1);
      followed >>= 1;
    });
    return std::span(open_).first(count);
  }

  // Notes the edge on which `leaving` fell to zero, at its far basis.
  static void note(Marks marks, const VariableSet& nonbasic, Var leaving) {
    const std::size_t rank = nonbasic.rank(leaving);
    if (rank < Marks::kEdges) marks.add(std::uint64_t{1} << rank);
  }

 private:
  std::vector<Col> open_;
};

}  // namespace optface
