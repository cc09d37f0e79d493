// The edges at a degenerate vertex are the extreme rays of its tangent cone,
//
//   { w >= 0 : A w >= 0 },
//
// where A holds the entries of the degenerate rows alone, and w_c is the weight of column c.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "optface/enumerate/bas/search_host.hpp"
#include "optface/runtime/control.hpp"
#include "optface/tableau/tableau.hpp"

namespace optface {

struct Weight {
  Col column;
  const Integer* value;  // positive
};

struct DegenerateVertex {
  const Tableau& table;
  std::span<const Row> tight;  // its rows that have a zero constant
};

using VisitEdge = std::function<void(std::span<const Weight>)>;

// Is told of work as it is done, and says whether to go on.
using WorkMeter = std::function<bool(std::uint64_t)>;

// `bases` takes simplex steps, in lexicographic_bases.hpp. `adaptive` uses whichever of the other
// three proves fastest.
enum class EdgeMethod { bases, double_description, primal_dual, adaptive };

class EdgeFinder {
 public:
  // Adds its bases and pivots to `counts`.
  EdgeFinder(EdgeMethod method, SearchCounts& counts, Control& control)
      : method_(method), counts_(counts), control_(control) {}

  // Visits each edge at least once, or returns false if the meter stopped it.
  bool find_edges(DegenerateVertex cone, const VisitEdge& visit, const WorkMeter& meter) {
    return find_by(method_, cone, visit, meter);
  }

 private:
  struct Choice {
    EdgeMethod method = EdgeMethod::bases;
    std::uint64_t work = 0;
    std::uint64_t vertices = 0;
    std::uint64_t next_trial = 1 << 16;
  };

  bool find_by(EdgeMethod method, DegenerateVertex cone, const VisitEdge& visit,
               const WorkMeter& meter);
  bool find_adaptively(DegenerateVertex cone, const VisitEdge& visit, const WorkMeter& meter);

  EdgeMethod method_;
  SearchCounts& counts_;
  Control& control_;
  std::vector<Choice> choices_;  // by the number of tight rows
};

// What one exchange on the table costs.
Work exchange_work(const Tableau& table);

}  // namespace optface
