// Simplex steps from one vertex along its edges.
//
// A vertex is known by the variables that are zero at it. A step is one ratio test and no exchange:
// it names the zeros at the far end of an edge. The table is pivoted only to move to a vertex.
//
// At a nondegenerate vertex the edges are the table's columns. At a degenerate one they are
// weighted sums of columns, which an EdgeFinder gets from the degenerate rows alone. So the whole
// table never passes through the many bases of such a vertex.
#pragma once

#include <optional>
#include <vector>

#include "optface/enumerate/bas/edge_finder.hpp"
#include "optface/enumerate/bas/hash_sets/vertex_key.hpp"
#include "optface/enumerate/bas/problem_v.hpp"

namespace optface {

struct Step {
  explicit Step(std::size_t variables) : end{VariableSet(variables)} {}

  // The edge: the weights of the columns, and their weighted sum.
  std::span<const Weight> weights;
  BoundedView direction{};
  // Until find_far_end(), `end` describes the edge: its zeros, and whether they are too many.
  Vertex end;
  std::optional<Row> blocking;  // a row of least ratio; none if the edge is unbounded
  VertexKey key;                // of the end, once a search has made it
};

class SimplexSteps {
 public:
  // Without `wants_coordinates`, coordinates() is empty and costs nothing.
  SimplexSteps(const ProblemV& problem, EdgeMethod edges, bool wants_coordinates, SearchHost& host,
               Control& control);

  void move_to(const VariableSet& zeros);
  // Requires that v is positive at this vertex.
  void make_constant(Var v) {
    if (table_.is_basic(v)) table_.exchange(table_.row_of(v), kConstant);
  }

  const Tableau& table() const { return table_; }
  bool is_degenerate() const { return !tight_.empty(); }
  bool is_projective() const { return is_projective_; }

  // An edge of a nondegenerate vertex. Each column has a Step of its own.
  Step& along_column(Col c);
  // Visits each edge of a degenerate vertex at least once. Returns false if `visit` or the host
  // stopped it.
  bool for_each_edge(const std::function<bool(Step&)>& visit);

  // Makes the ratio test, and returns whether the edge ends at a vertex. Those that do not are rays
  // of table (8), which are left to table (10).
  bool find_far_end(Step& step);
  // The variable that the step has brought to zero.
  Var leaving_variable(const Step& step) const {
    return step.blocking ? table_.variable(*step.blocking) : table_.variable(kConstant);
  }
  // The values of the first table's column variables at the step's end, up to a positive factor.
  // Valid until the next call.
  IntegerView coordinates(const Step& step);

 private:
  Step& along_sum(std::span<const Weight> weights);
  int read_coordinates(IntegerSpan out, IntegerView rows, std::span<const Weight> weights) const;

  Tableau table_;
  bool is_projective_;
  bool wants_coordinates_;
  SearchHost& host_;
  Control& control_;
  EdgeFinder edge_finder_;
  std::vector<Weight> units_;  // by column: that column alone
  std::vector<Step> steps_;    // by column; that of kConstant serves the sums

  // The present vertex.
  VariableSet nonbasic_;
  std::vector<Row> tight_;  // the degenerate rows: basic variables that are zero
  std::uint64_t steps_taken_ = 0;
  std::vector<Integer> vertex_;
  std::optional<int> vertex_bits_;  // none until vertex_ has been read

  // Scratch space for one step.
  std::vector<Multiple> multiples_;
  std::vector<Integer> sum_;
  std::vector<std::uint32_t> blocking_;
  std::vector<Integer> direction_;
  std::vector<Integer> neighbour_;
};

}  // namespace optface
