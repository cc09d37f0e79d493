// Takes a block's generators in any order, and leaves them sorted.
//
// If the caller needs only the first n vertices, the list can be *cut*: whenever it has doubled,
// all but the least n are dropped, and from then on a vertex beyond those is only counted.
#pragma once

#include <atomic>
#include <optional>
#include <vector>

#include "optface/model/generators.hpp"
#include "optface/model/solution.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

class BlockFiller final : public RowSink {
 public:
  // `held_bytes` is shared by all blocks of a computation.
  BlockFiller(Block& block, VertexNeed need, std::atomic<std::size_t>& held_bytes, Control& control)
      : block_(block), need_(need), held_bytes_(held_bytes), control_(control) {}

  void add(RowKind kind, IntegerView row) override;
  // Requires that all have been added. Makes the block complete.
  void finish();

 private:
  void weigh(IntegerView row);
  void cut();
  void sort(PackedRows& rows);

  Block& block_;
  VertexNeed need_;
  std::atomic<std::size_t>& held_bytes_;
  Control& control_;
  std::size_t weighed_bytes_ = 0;  // this block's part of held_bytes_
  std::size_t new_bytes_ = 0;
  std::optional<std::vector<Integer>> last_kept_;  // at the latest cut
};

}  // namespace optface
