// The edges at a degenerate vertex are the extreme rays of its tangent cone,
//
//   { w >= 0 : A w >= 0 },
//
// where A holds the entries of the tight rows alone, and w_c is the weight of column c.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "optface/enumerate/bas/hash_sets/key_set.hpp"
#include "optface/enumerate/bas/search_host.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

struct Weight {
  Col column;
  const Integer* value;  // positive
};

using VisitEdge = std::function<void(std::span<const Weight>)>;

// Is told of work as it is done, and says whether to go on.
using WorkMeter = std::function<bool(std::uint64_t)>;

class EdgeFinder {
 public:
  virtual ~EdgeFinder() = default;
  // Visits each edge at least once, or returns false if the meter stopped it. `tight` names the
  // table's rows that have a zero constant.
  virtual bool find_edges(const Tableau& table, std::span<const Row> tight, const VisitEdge& visit,
                          const WorkMeter& meter) = 0;
};

// `bases` is the paper's method, in lexicographic_bases.hpp. `adaptive` uses whichever of the other
// three proves fastest.
enum class EdgeMethod { bases, double_description, primal_dual, adaptive };

// The finder adds its bases and pivots to `counts`.
std::unique_ptr<EdgeFinder> make_edge_finder(EdgeMethod method, HashMask mask, SearchCounts& counts,
                                             Control& control);

// What one exchange on the table costs.
std::uint64_t exchange_work(const Tableau& table);

}  // namespace optface
