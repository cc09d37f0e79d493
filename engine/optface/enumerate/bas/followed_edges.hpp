// Which edges of a simple graph of bases have been followed, so that none is tested from both ends.
//
// Each basis has one bit for each of its first 32 nonbasic variables, in increasing order, set once
// the edge that raises it has been followed from the other end.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "optface/enumerate/bas/huge_pages.hpp"
#include "optface/enumerate/bas/variable_set.hpp"

namespace optface {

class FollowedEdges {
 public:
  // The columns whose edges remain, at the table's basis, which has this id and these nonbasic
  // variables. Valid until the next call.
  std::span<const Col> open_columns(std::size_t id, const Tableau& table,
                                    const VariableSet& nonbasic) {
    open_.resize(table.column_count());
    std::size_t count = 0;
    std::uint32_t followed = id < bits_.size() ? bits_[id] : 0;
    nonbasic.for_each([&](Var v) {
      open_[count] = table.column_of(v);
      count += 1 - (followed & 1);
      followed >>= 1;
    });
    return std::span(open_).first(count);
  }

  // Notes the edge on which `stopped` fell to zero, at its far basis.
  void note(std::size_t id, const VariableSet& nonbasic, Var stopped) {
    if (id >= bits_.size()) bits_.resize(id + id / 8 + 64);
    if (const std::size_t rank = nonbasic.rank(stopped); rank < 32) bits_[id] |= 1U << rank;
  }

 private:
  HugePageVector<std::uint32_t> bits_;
  std::vector<Col> open_;
};

}  // namespace optface
