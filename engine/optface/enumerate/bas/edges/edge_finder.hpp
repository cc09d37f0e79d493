// The edges at a degenerate vertex are the extreme rays of its tangent cone,
//
//   { w >= 0 : A w >= 0 },
//
// where A holds the entries of the tight rows alone, and w_c is the weight of column c.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "optface/tableau/tableau.hpp"

namespace optface {

struct Weight {
  Col column;
  const Integer* value;  // positive
};

using VisitEdge = std::function<void(std::span<const Weight>)>;

// Is told of work as it is done, in units of about a nanosecond, and says whether to go on.
using WorkMeter = std::function<bool(std::uint64_t)>;

class EdgeFinder {
 public:
  virtual ~EdgeFinder() = default;
  // Visits each edge at least once, or returns false if the meter stopped it. `tight` names the
  // table's rows that have a zero constant.
  virtual bool find_edges(const Tableau& table, std::span<const Row> tight, const VisitEdge& visit,
                          const WorkMeter& meter) = 0;
};

// The tangent cone as a table: Var(c) is w_c, and the constants are zero.
Tableau tangent_cone(const Tableau& table, std::span<const Row> tight);

// The weights of the ray that is column c of a tangent cone, in any of its bases.
void read_weights(const Tableau& cone, Col c, std::vector<Weight>& weights);

// What one exchange on the table costs.
std::uint64_t exchange_work(const Tableau& table);

}  // namespace optface
