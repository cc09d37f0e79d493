// The vertices found so far, each known by the variables that are zero at it.
//
// For a nondegenerate vertex those are its one basis. Where a table has many rows, a basis is
// shorter as a list of numbers than as bits, and such vertices are kept that way.
#pragma once

#include <cstdint>
#include <vector>

#include "optface/enumerate/key_set.hpp"
#include "optface/enumerate/variable_set.hpp"

namespace optface {

class VertexSet {
 public:
  VertexSet(const Tableau& table, HashMask mask, Control& control);

  // Ids are below twice the number of vertices.
  Insertion insert(const VariableSet& zeros, bool degenerate);
  void read(std::size_t id, VariableSet& zeros) const;

 private:
  std::size_t dimension_;
  std::size_t index_bits_;
  std::vector<std::uint64_t> list_;  // the numbers of a basis, as many to a word as fit
  bool lists_are_shorter_;
  KeySet bases_;     // even ids
  KeySet vertices_;  // odd ids
};

}  // namespace optface
