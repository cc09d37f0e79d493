// The rule of reverse search. It gives every vertex but the first a parent among its neighbours,
// and depends on the vertex alone, not on a basis.
//
// Write u_0, u_1, ..., u_d for the variables of the first table's columns. The first vertex has
// u_0 = 1 and the rest zero. At any other, the *level* is the first i > 0 with u_i > 0, and an edge
// *improves* if it lowers that u_i and keeps the earlier ones at zero. In the projective chart a
// vertex may have u_0 = 0; its level is 0, and an edge improves if it raises u_0. An improving edge
// exists, since the direction to the first vertex is a sum of edges. A path of them has no cycle.
//
// The parent lies along the improving edge that, for a unit of gain, raises the zero variables
// least, in lexicographic order from the last. At a nondegenerate vertex that is Bland's rule, and
// can be read from the neighbour's table. At a degenerate one it is a small linear program on the
// tight rows, so the vertex's bases are never enumerated for it.
//
// Checkpoints rely on this rule, so it can never change.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "optface/enumerate/bas/edge_finder.hpp"
#include "optface/enumerate/bas/reverse_search/key_stack.hpp"

namespace optface {

// Each question is about the vertex at which the table stands, with u_0 in column kConstant.
class ParentRule {
 public:
  // Adds the work of its linear programs to `work`.
  ParentRule(const Tableau& table, Work& work, Control& control)
      : table_(table),
        work_(work),
        control_(control),
        parent_edges_(table.variable_count()),
        edge_(table.variable_count()) {}

  // Call after the table has moved.
  void update();

  // The level at the far end of a bounded edge, if the way back from there improves. `direction`
  // is the weighted sum of the columns.
  std::optional<Var> level_beyond(std::span<const Weight> weights, IntegerView direction) const;

  // For column c and the row that blocks it, if neither end is degenerate.
  bool is_parent_along(Col c, Row blocking, Var level) const;
  // For any edge. The sets are the variables that are zero at its ends.
  bool is_parent(const VariableSet& here, const VariableSet& there, Var level,
                 std::span<const Weight> weights);

 private:
  const Tableau& table_;
  Work& work_;
  Control& control_;
  std::size_t level_ = 0;

  // A vertex is asked about by each of its neighbours, so the latest answers are kept: the
  // variables that are zero on the edge to its parent.
  std::optional<KeySet> recent_;
  KeyStack parent_edges_;
  VariableSet edge_;
};

}  // namespace optface
