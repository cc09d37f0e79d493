#include "optface/optimal_set/block_filler.hpp"

#include <algorithm>
#include <utility>

#include "optface/runtime/parallel/sort.hpp"

namespace optface {
namespace {

// The base first, then the vertices that move the first parameters only. Short rows sort as their
// full ones do.
bool precedes(IntegerView a, IntegerView b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

}  // namespace

void BlockFiller::add(RowKind kind, IntegerView row) {
  constexpr std::size_t kFewRows = 1000;
  control_.statistics.generators.add();
  if (kind != RowKind::vertex) return block_.rays.add(row);
  if (last_kept_ && !precedes(row, *last_kept_)) {
    ++block_.omitted_vertices;
    return;
  }
  block_.vertices.add(row);
  if (need_.rest == VertexNeed::Rest::if_room) weigh(row);
  const std::size_t size = block_.vertices.size();
  if (need_.rest == VertexNeed::Rest::never && size > kFewRows && size / 2 > need_.first) cut();
}

// Stops keeping vertices beyond the first n when memory could not hold all blocks' lists twice.
void BlockFiller::weigh(IntegerView row) {
  constexpr std::size_t kStep = 1 << 18;
  constexpr std::size_t kMargin = 1 << 22;
  new_bytes_ += PackedRows::bytes_for(row);
  if (new_bytes_ < std::max(kStep, weighed_bytes_ / 32)) return;
  weighed_bytes_ += new_bytes_;
  const std::size_t held = held_bytes_ += std::exchange(new_bytes_, 0);
  if (control_.has_room(held + kMargin)) return;
  need_.rest = VertexNeed::Rest::never;
  held_bytes_ -= weighed_bytes_;
}

void BlockFiller::cut() {
  const std::size_t kept = std::max<std::uint64_t>(need_.first, 1);
  if (block_.vertices.size() <= kept) return;
  const std::size_t dropped = block_.vertices.size() - kept;
  block_.vertices.keep_least(kept, precedes);
  block_.omitted_vertices += dropped;
  const IntegerView last = block_.vertices[kept - 1];
  last_kept_.emplace(last.begin(), last.end());
}

void BlockFiller::finish() {
  if (need_.rest == VertexNeed::Rest::never) cut();
  sort(block_.vertices);
  sort(block_.rays);
  block_.complete = true;
}

void BlockFiller::sort(PackedRows& rows) {
  if (rows.size() < 2) return;
  const std::size_t width = rows[0].size();
  const auto less = [&](std::size_t a, std::size_t b) {
    control_.check();
    return precedes(rows.stored(a), rows.stored(b));
  };
  rows.set_order(sorted_in_parallel(rows.order(), less, 10 + width, control_));
}

}  // namespace optface
