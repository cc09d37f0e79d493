// The vertices found so far, each known by the variables that are zero at it.
//
// For a nondegenerate vertex those are its one basis. Where a table has many rows, a basis is
// shorter as a list of numbers than as bits, and such vertices are kept that way.
#pragma once

#include <cstdint>
#include <vector>

#include "optface/enumerate/bas/key_set.hpp"
#include "optface/enumerate/bas/variable_set.hpp"

namespace optface {

class VertexSet {
 public:
  VertexSet(const Tableau& table, HashMask mask, Control& control);

  // A vertex about to be looked up.
  struct Probe {
    explicit Probe(const Tableau& table) : zeros(table.variable_count()) {}

    VariableSet zeros;
    bool degenerate = false;
    std::vector<std::uint64_t> list;  // the numbers of a basis, as many to a word as fit
    std::uint64_t hash = 0;
  };

  // Completes a probe from its first two members, and starts to fetch its slot.
  void prepare(Probe& probe) const;
  // Ids are at most twice the number of vertices.
  Insertion insert(const Probe& probe);
  void read(std::size_t id, VariableSet& zeros) const;

 private:
  std::size_t dimension_;
  std::size_t index_bits_;
  std::size_t list_words_;
  bool lists_are_shorter_;
  KeySet bases_;     // even ids
  KeySet vertices_;  // odd ids
};

}  // namespace optface
