// The edges at a degenerate vertex are the extreme rays of its tangent cone,
//
//   { w >= 0 : A w >= 0 },
//
// where A holds the entries of the tight rows alone, and w_c is the weight of column c.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "optface/tableau/tableau.hpp"

namespace optface {

struct Weight {
  Col column;
  const Integer* value;  // positive
};

class EdgeFinder {
 public:
  using Visit = std::function<void(std::span<const Weight>)>;

  virtual ~EdgeFinder() = default;
  // Visits each edge at least once. `tight` names the table's rows that have a zero constant.
  virtual void find_edges(const Tableau& table, std::span<const Row> tight, const Visit& visit) = 0;
};

// The tangent cone as a table: the variable of column c is w_c, and the constants are zero.
inline Tableau tangent_cone(const Tableau& table, std::span<const Row> tight) {
  Matrix forms(tight.size(), table.column_count());
  for (std::size_t i = 0; i < tight.size(); ++i) {
    for (const Col c : table.directions()) forms(i, c.index) = table.at(tight[i], c);
  }
  return Tableau(forms);
}

}  // namespace optface
