// Problem V of the paper: all vertices of a feasible table, by branching simplex steps.
//
// At each vertex the search takes a simplex step along every edge. A step costs one ratio test and
// no exchange: it names the variables that are zero at the far end, and a hash set says whether
// that vertex is new. A new vertex is reported at once, and waits to be visited in its turn.
//
// At a nondegenerate vertex the edges are the table's columns. At a degenerate one an EdgeFinder
// gets them from the tight rows alone, so the whole table is never walked through its many bases.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "optface/enumerate/bas/agenda.hpp"
#include "optface/enumerate/bas/edge_finder.hpp"
#include "optface/enumerate/bas/followed_edges.hpp"
#include "optface/enumerate/bas/spared_facet.hpp"
#include "optface/enumerate/bas/vertex_set.hpp"

namespace optface {

enum class Chart {
  // Var(0) is the constant 1, as in table (8).
  affine,
  // The table is a cone, and the vertices are those of its cross-section, table (10). The row
  // "sum = 1" only scales each ray, and would multiply the length of the numbers, so it is left
  // out: kConstant holds whichever ray is being visited, and its variable may fall to zero.
  projective,
};

// In units of about a nanosecond.
struct Work {
  std::uint64_t plain = 0;       // what nondegenerate vertices would cost too
  std::uint64_t degenerate = 0;  // the rest
};

struct SearchOptions {
  // Is told of all work, and says whether to go on. Once it has said no, it must keep to that.
  std::function<bool(Work)> referee = [](Work) { return true; };
  HashMask hash_mask = {};
};

class VertexSearch {
 public:
  // Receives the values of the given table's nonbasic variables, Var(0) first, up to a positive
  // factor; or nothing, if no coordinates were asked for.
  using Report = std::function<void(IntegerView)>;

  // The table's columns hold Var(0), Var(1), ..., and no variable is zero on the whole polyhedron.
  VertexSearch(Tableau table, Chart chart, EdgeFinder& edges, const SearchOptions& options,
               Control& control);
  VertexSearch(const VertexSearch&) = delete;
  VertexSearch& operator=(const VertexSearch&) = delete;

  // Reports each vertex once. Returns false if the referee ended the search.
  bool run(Report report, bool coordinates);

 private:
  // The far end of an edge.
  struct End {
    VertexSet::Probe vertex;
    std::optional<Row> blocking;  // none if the edge is unbounded
  };

  void start();
  bool visit(std::size_t id);
  void read_vertex();
  void follow_columns(std::size_t id);
  void follow_edge(std::span<const Weight> weights);
  void find_end(BoundedView direction, End& end);
  std::optional<std::size_t> arrive(const End& end, IntegerView direction,
                                    std::span<const Weight> weights);
  void report_neighbour(IntegerView direction, std::span<const Weight> weights,
                        std::optional<Row> blocking);
  int read_coordinates(IntegerSpan out, IntegerView rows, std::span<const Weight> weights) const;

  Tableau table_;
  Chart chart_;
  EdgeFinder& edges_;
  const SearchOptions& options_;
  Control& control_;
  Report report_;
  bool coordinates_ = false;

  VertexSet vertices_;
  Agenda agenda_;
  SparedFacet spared_;
  FollowedEdges followed_;   // between nondegenerate vertices
  std::uint64_t steps_ = 0;  // along edges

  // The vertex being visited.
  VariableSet zeros_;
  VariableSet nonbasic_;
  std::vector<Row> tight_;
  std::vector<Integer> vertex_;
  std::optional<int> vertex_bits_;  // none until vertex_ has been read

  // The edges being followed.
  std::vector<End> ends_;  // by column; that of kConstant serves the edges of degenerate vertices
  std::vector<Multiple> multiples_;
  std::vector<Integer> direction_;
  std::vector<std::uint32_t> blocking_;
  std::vector<Integer> heading_;
  std::vector<Integer> neighbour_;
};

}  // namespace optface
