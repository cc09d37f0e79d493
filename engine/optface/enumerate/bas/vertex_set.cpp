#include "optface/enumerate/bas/vertex_set.hpp"

#include <bit>

namespace optface {

VertexSet::VertexSet(const Tableau& table, HashMask mask, Control& control)
    : dimension_(table.column_count() - 1),
      index_bits_(std::bit_width(table.variable_count())),
      list_words_((dimension_ + 64 / index_bits_ - 1) / (64 / index_bits_)),
      lists_are_shorter_(64 * list_words_ < table.variable_count()),
      bases_(list_words_, mask, control),
      vertices_((table.variable_count() + 63) / 64, mask, control) {}

void VertexSet::prepare(Probe& probe) const {
  if (probe.degenerate || !lists_are_shorter_) {
    probe.hash = vertices_.prefetch(probe.zeros.key());
    return;
  }
  probe.list.assign(list_words_, 0);
  std::uint64_t* word = probe.list.data();
  std::size_t shift = 0;
  probe.zeros.for_each([&](Var v) {
    if (shift + index_bits_ > 64) {
      ++word;
      shift = 0;
    }
    *word |= v.index << shift;
    shift += index_bits_;
  });
  probe.hash = bases_.prefetch(probe.list);
}

Insertion VertexSet::insert(const Probe& probe) {
  if (probe.degenerate || !lists_are_shorter_) {
    const Insertion vertex = vertices_.insert(probe.zeros.key(), probe.hash);
    return {2 * vertex.id + 1, vertex.is_new};
  }
  const Insertion basis = bases_.insert(probe.list, probe.hash);
  return {2 * basis.id, basis.is_new};
}

void VertexSet::read(std::size_t id, VariableSet& zeros) const {
  if (id % 2 == 1) {
    zeros.assign(vertices_[id / 2]);
    return;
  }
  zeros.clear();
  std::size_t left = dimension_;
  for (const std::uint64_t word : bases_[id / 2]) {
    for (std::size_t shift = 0; shift + index_bits_ <= 64 && left > 0; shift += index_bits_) {
      zeros.insert(Var(word >> shift & ((std::uint64_t{1} << index_bits_) - 1)));
      --left;
    }
  }
}

}  // namespace optface
