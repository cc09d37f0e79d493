// The lexicographic ratio test.
//
// Each constraint u_i >= 0 is relaxed to u_i >= -e^i for an infinitely small e, the variables
// being numbered so that those basic in a fixed first basis come first. The relaxed polyhedron is
// simple, and that basis is one of its vertices. So the test names one row for each bounded edge,
// the simplex method cannot cycle, and the bases reachable from the first form a connected graph
// that meets every vertex and every edge of the true polyhedron.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "optface/tableau/tableau.hpp"

namespace optface {

class LexicographicRatioTest {
 public:
  // The table's present basis is the first. Its leading `constrained` rows must be nonnegative;
  // the others are ignored.
  LexicographicRatioTest(const Tableau& table, std::size_t constrained);

  // Call after the table's nonbasic variables have changed.
  void update();

  // The row that leaves when column c enters, or none if the edge is unbounded.
  std::optional<Row> leaving_row(Col c);

 private:
  std::size_t rank(Var v) const { return ranks_[v.index]; }
  std::size_t drop_rows_before(std::size_t limit, std::size_t count);
  std::size_t keep_least(Col perturbed, Col entering, std::size_t count);

  const Tableau& table_;
  std::vector<std::size_t> ranks_;   // by variable: its power of e
  std::vector<Col> columns_;         // by increasing rank
  std::vector<std::uint32_t> ties_;  // has room for every constrained row
};

}  // namespace optface
