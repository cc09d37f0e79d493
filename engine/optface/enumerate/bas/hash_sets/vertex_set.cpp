#include "optface/enumerate/bas/hash_sets/vertex_set.hpp"

#include <bit>

namespace optface {
namespace {

enum SavedVertex { kEndOfVertices, kWaiting, kDone };

}  // namespace

VertexSet::VertexSet(const Tableau& table, HashMask mask, Control& control)
    : variables_(table.variable_count()),
      dimension_(table.column_count() - 1),
      index_bits_(std::bit_width(table.variable_count())),
      list_words_((dimension_ + 64 / index_bits_ - 1) / (64 / index_bits_)),
      lists_are_shorter_(64 * list_words_ < table.variable_count()),
      bases_(list_words_, mask, control, control.threads() > 1),
      vertices_(VariableSet::words_for(variables_), mask, control, control.threads() > 1),
      own_probe_(variables_) {}

void VertexSet::prepare(Probe& probe) const {
  if (!is_listed(probe)) {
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

std::optional<Insertion> VertexSet::insert(const Probe& probe, Quota& quota) {
  const bool listed = is_listed(probe);
  std::optional<Insertion> vertex =
      listed ? bases_.insert(probe.list, probe.hash, quota.bases)
             : vertices_.insert(probe.zeros.key(), probe.hash, quota.vertices);
  if (vertex) vertex->id = 2 * vertex->id + (listed ? 0 : 1);
  return vertex;
}

Insertion VertexSet::insert_growing(const VariableSet& zeros) {
  own_probe_.zeros.assign(zeros.key());
  own_probe_.degenerate = zeros.size() > dimension_;
  for (prepare(own_probe_);; grow()) {
    if (const std::optional<Insertion> vertex = insert(own_probe_, own_quota_)) return *vertex;
  }
}

bool VertexSet::contains(const Probe& probe) const {
  return is_listed(probe) ? bases_.contains(probe.list, probe.hash)
                          : vertices_.contains(probe.zeros.key(), probe.hash);
}

std::size_t VertexSet::growth() const {
  return (bases_.is_full() ? bases_.growth() : 0) + (vertices_.is_full() ? vertices_.growth() : 0);
}

void VertexSet::grow() {
  if (bases_.is_full()) bases_.grow();
  if (vertices_.is_full()) vertices_.grow();
}

void VertexSet::save(Encoder& out) const {
  out.put_count(is_closed_ ? 1 : 0);
  VariableSet zeros(variables_);
  for (std::size_t id = 0, limit = id_limit(); id < limit; ++id) {
    if (!has_id(id)) continue;
    out.put_count(marks(id).has(Marks::kDone) ? kDone : kWaiting);
    read(id, zeros);
    write_variables(out, zeros);
  }
  out.put_count(kEndOfVertices);
}

void VertexSet::restore(Decoder& in) {
  is_closed_ = in.count_below(2) == 1;
  VariableSet zeros(variables_);
  while (const std::size_t entry = in.count_below(kDone + 1)) {
    read_variables(in, variables_, zeros);
    require_form(zeros.size() >= dimension_, "a vertex has too few zeros");
    const Insertion vertex = insert_growing(zeros);
    require_form(vertex.is_new, "a vertex comes twice");
    if (entry == kDone) vertex.marks.add(Marks::kTaken | Marks::kDone);
  }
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
