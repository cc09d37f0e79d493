// The vertices found so far, each known by the variables that are zero at it.
//
// For a nondegenerate vertex those are its one basis. Where a table has many rows, a basis is
// shorter as a list of numbers than as bits, and such vertices are kept that way.
//
// All threads insert at once. They must all pause while it grows, closes, or is read as a whole.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "optface/enumerate/bas/hash_sets/key_set.hpp"
#include "optface/enumerate/bas/hash_sets/variable_set.hpp"

namespace optface {

class VertexSet {
 public:
  VertexSet(const Tableau& table, HashMask mask, Control& control);

  // A vertex about to be looked up.
  struct Probe {
    explicit Probe(std::size_t variables) : zeros(variables) {}

    VariableSet zeros;
    bool degenerate = false;
    std::vector<std::uint64_t> list;  // the numbers of a basis, as many to a word as fit
    std::uint64_t hash = 0;
  };
  // Each thread has its own.
  struct Quota {
    KeySet::Quota bases;
    KeySet::Quota vertices;
  };

  // Completes a probe from its first two members, and starts to fetch its slot.
  void prepare(Probe& probe) const;
  // Starts to fetch what the slot names, once that has had time to arrive.
  void prefetch_match(const Probe& probe) const {
    (is_listed(probe) ? bases_ : vertices_).prefetch_match(probe.hash);
  }
  // None if the set must grow first.
  std::optional<Insertion> insert(const Probe& probe, Quota& quota);
  // For a set that only this thread uses.
  Insertion insert_growing(const VariableSet& zeros);

  // The bytes that grow() will in time have added; zero if the set is not full.
  std::size_t growth() const;
  void grow();

  // A closed set takes no more vertices, and only then can it be asked about one.
  void close() { is_closed_ = true; }
  bool is_closed() const { return is_closed_; }
  bool contains(const Probe& probe) const;

  // Every id is below this.
  std::size_t id_limit() const { return 2 * std::max(bases_.id_limit(), vertices_.id_limit()); }
  bool has_id(std::size_t id) const {
    return id / 2 < part_of(id).id_limit() && marks(id).has(Marks::kPresent);
  }
  Marks marks(std::size_t id) const { return part_of(id).marks(id / 2); }
  void read(std::size_t id, VariableSet& zeros) const;

  // The vertices, which of them are done, and whether the set is closed.
  void save(Encoder& out) const;
  void restore(Decoder& in);

 private:
  const KeySet& part_of(std::size_t id) const { return id % 2 == 0 ? bases_ : vertices_; }
  bool is_listed(const Probe& probe) const { return !probe.degenerate && lists_are_shorter_; }

  std::size_t variables_;
  std::size_t dimension_;
  std::size_t index_bits_;
  std::size_t list_words_;
  bool lists_are_shorter_;
  bool is_closed_ = false;
  KeySet bases_;     // even ids
  KeySet vertices_;  // odd ids
  Probe own_probe_;
  Quota own_quota_;
};

}  // namespace optface
