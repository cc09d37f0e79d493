// One thread's part in problem V: branching simplex steps from one vertex after another.
//
// At each vertex it takes a simplex step along every edge. A step costs one ratio test and no
// exchange: it names the variables that are zero at the far end. Then comes the one question of the
// search, whether that vertex is this walker's to report and to visit later. While the set of
// vertices is open, the answer is yes if the vertex is new to it. Once the set has closed, it is
// yes if the vertex is not in it and the present one is its parent.
//
// At a nondegenerate vertex the edges are the table's columns. At a degenerate one an EdgeFinder
// gets them from the tight rows alone, so the whole table is never walked through its many bases.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "optface/enumerate/bas/hash_sets/followed_edges.hpp"
#include "optface/enumerate/bas/hash_sets/frontier.hpp"
#include "optface/enumerate/bas/problem_v.hpp"
#include "optface/enumerate/bas/reverse_search/parent_rule.hpp"
#include "optface/enumerate/bas/search_options.hpp"
#include "optface/enumerate/bas/skipped_facet.hpp"
#include "optface/exact/linear_map.hpp"
#include "optface/runtime/batches/row_batch.hpp"

namespace optface {

// What a walker has done since it last checked in.
struct Tally {
  Work work;
  std::uint64_t bases = 0;
  std::uint64_t pivots = 0;
  std::uint64_t steps = 0;  // along edges
};

// What a walker has to do and to hand in. Every vertex that waits here has been reported.
struct alignas(64) Load {
  explicit Load(std::size_t variables) : subtrees(variables) {}

  Frontier agenda;    // while the set is open
  KeyStack subtrees;  // afterwards. The top stays until its visit is complete.
  RowBatch rows;
  Tally tally;
  std::uint64_t quantum = 0;  // the work after which to check in
};

enum class Pause { between_visits, within_a_visit, set_is_full };

// What all walkers of a search share.
struct Terrain {
  const ProblemV& problem;
  VertexSet& vertices;
  const SkippedFacet& spared;
  const SearchOptions& options;
  bool coordinates;  // whether rows are more than counted
};

class Walker {
 public:
  // May empty the load's rows and tally, and says whether to go on. The set may meanwhile grow or
  // close, and the load may lose vertices other than the one being visited.
  using CheckIn = std::function<bool(Pause)>;

  Walker(const Terrain& terrain, Load& load, CheckIn check_in, Control& control);
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;

  // Visits the load's next vertex, or returns false if there is none. A visit that is cut short,
  // even by Stopped, can be made again.
  bool step();

 private:
  // The far end of an edge.
  struct End {
    VertexSet::Probe vertex;
    std::optional<Row> blocking;  // none if the edge is unbounded
  };
  // A weighted sum of columns.
  struct Edge {
    std::span<const Weight> weights;
    BoundedView direction;
  };

  void search_subtree();
  bool visit(std::optional<std::size_t> id);
  void stand_at_vertex();
  void follow_open_columns(std::size_t id);
  void follow_columns_to_children();
  void follow_edge(std::span<const Weight> weights);
  End& begin_column(Col c);
  void find_end(BoundedView direction, End& end);
  bool pause(Pause reason);

  std::optional<Marks> insert(const End& end, const Edge& edge);
  void adopt_if_child(End& end, const Edge& edge);

  void report(IntegerView u);
  IntegerView coordinates_of(const End& end, const Edge& edge);
  int read_coordinates(IntegerSpan out, IntegerView rows, std::span<const Weight> weights) const;

  Terrain terrain_;
  Load& load_;
  CheckIn check_in_;
  Control& control_;
  Tableau table_;
  bool is_projective_;
  std::unique_ptr<EdgeFinder> edges_;
  LinearMap to_input_;
  VertexSet::Quota quota_;
  FollowedEdges followed_;  // between nondegenerate vertices
  ParentRule parent_rule_;

  // The vertex being visited.
  bool in_reverse_ = false;  // the set was closed when the visit began
  bool is_cut_short_ = false;
  std::uint64_t steps_ = 0;
  VariableSet zeros_;
  VariableSet nonbasic_;
  std::vector<Row> tight_;
  std::vector<Integer> vertex_;
  std::optional<int> vertex_bits_;  // none until vertex_ has been read

  // Its children so far. They count only if the visit is completed.
  KeyStack children_;
  std::vector<Integer> child_coordinates_;
  std::optional<KeySet> adopted_;  // at a degenerate vertex, where an edge may come twice

  // The edges being followed.
  std::vector<End> ends_;  // by column; that of kConstant serves the edges of degenerate vertices
  std::vector<Multiple> multiples_;
  std::vector<Integer> direction_;
  std::vector<std::uint32_t> blocking_;
  std::vector<Integer> heading_;
  std::vector<Integer> neighbour_;
};

}  // namespace optface
