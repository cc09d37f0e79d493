#include "optface/enumerate/bas/hash_sets/vertex_set.hpp"

namespace optface {
namespace {

enum SavedVertex { kEndOfVertices, kWaiting, kDone };

}  // namespace

VertexSet::VertexSet(const Tableau& table, Control& control)
    : keys_(table),
      variables_(table.variable_count()),
      dimension_(table.column_count() - 1),
      parts_{KeySet(keys_.list_words(), control, control.threads() > 1),
             KeySet(words_for(variables_), control, control.threads() > 1)} {}

Insertion VertexSet::insert_growing(const Vertex& vertex) {
  for (make_key(vertex, own_key_);; grow()) {
    if (const std::optional<Insertion> done = insert(own_key_, own_ids_)) return *done;
  }
}

std::size_t VertexSet::growth() const {
  std::size_t bytes = 0;
  for (const KeySet& part : parts_) bytes += part.is_full() ? part.growth() : 0;
  return bytes;
}

void VertexSet::grow() {
  for (KeySet& part : parts_) {
    if (part.is_full()) part.grow();
  }
}

void VertexSet::save(Encoder& out) const {
  out.put_count(is_frozen_ ? 1 : 0);
  VariableSet zeros(variables_);
  for (std::size_t id = 0, limit = id_limit(); id < limit; ++id) {
    if (!read_if_unmarked(id, 0, zeros)) continue;
    out.put_count(marks(id).has(Marks::kDone) ? kDone : kWaiting);
    write_variables(out, zeros);
  }
  out.put_count(kEndOfVertices);
}

void VertexSet::restore(Decoder& in) {
  is_frozen_ = in.count_below(2) == 1;
  Vertex vertex{VariableSet(variables_)};
  while (const std::size_t entry = in.count_below(kDone + 1)) {
    read_variables(in, variables_, vertex.zeros);
    require_form(vertex.zeros.size() >= dimension_, "a vertex has too few zeros");
    vertex.degenerate = vertex.zeros.size() > dimension_;
    const Insertion inserted = insert_growing(vertex);
    require_form(inserted.is_new, "a vertex comes twice");
    if (entry == kDone) inserted.marks.add(Marks::kTaken | Marks::kDone);
  }
}

}  // namespace optface
