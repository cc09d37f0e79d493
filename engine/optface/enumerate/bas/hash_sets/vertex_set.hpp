// The hash set of the vertices found so far: one KeySet for each form of key.
//
// All threads insert at once. They must all pause while it grows, freezes, or is read as a whole.
#pragma once

#include <array>
#include <optional>

#include "optface/enumerate/bas/hash_sets/vertex_key.hpp"

namespace optface {

class VertexSet {
 public:
  // Each thread has its own.
  using IdRanges = std::array<KeySet::IdRange, 2>;

  VertexSet(const Tableau& table, Control& control);

  // Also starts to fetch the key's slot.
  void make_key(const Vertex& vertex, VertexKey& key) const {
    keys_.encode(vertex, key);
    key.hash = parts_[key.form].prefetch(key.words);
  }
  // Starts to fetch what the slot names, once that has had time to arrive.
  void prefetch_match(const VertexKey& key) const { parts_[key.form].prefetch_match(key.hash); }
  // None if the set must grow first.
  std::optional<Insertion> insert(const VertexKey& key, IdRanges& ids) {
    std::optional<Insertion> vertex = parts_[key.form].insert(key.words, key.hash, ids[key.form]);
    if (vertex) vertex->id = 2 * vertex->id + key.form;
    return vertex;
  }
  // For a set that only this thread uses.
  Insertion insert_growing(const Vertex& vertex);

  // The bytes that grow() will in time have added; zero if the set is not full.
  std::size_t growth() const;
  void grow();

  // A frozen set takes no more vertices, and only then can it be asked about one.
  void freeze() { is_frozen_ = true; }
  bool is_frozen() const { return is_frozen_; }
  bool contains(const VertexKey& key) const {
    return parts_[key.form].contains(key.words, key.hash);
  }

  // Every id is below this, but not every number below it is an id.
  std::size_t id_limit() const { return 2 * std::max(parts_[0].id_limit(), parts_[1].id_limit()); }
  Marks marks(std::size_t id) const { return parts_[id % 2].marks(id / 2); }
  void read(std::size_t id, VariableSet& zeros) const {
    keys_.decode(static_cast<VertexKey::Form>(id % 2), parts_[id % 2][id / 2], zeros);
  }
  // Reads it only if this is the id of a vertex that has none of these marks.
  bool read_if_unmarked(std::size_t id, std::uint64_t mask, VariableSet& zeros) const {
    if (id / 2 >= parts_[id % 2].id_limit()) return false;
    if (!marks(id).has(Marks::kPresent) || marks(id).has(mask)) return false;
    read(id, zeros);
    return true;
  }

  // The vertices, which of them are done, and whether the set is frozen.
  void save(Encoder& out) const;
  void restore(Decoder& in);

 private:
  VertexKeys keys_;
  std::size_t variables_;
  std::size_t dimension_;
  bool is_frozen_ = false;
  std::array<KeySet, 2> parts_;  // by form, which is the lowest bit of an id
  VertexKey own_key_;
  IdRanges own_ids_;
};

}  // namespace optface
