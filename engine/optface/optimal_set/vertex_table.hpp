// Table (8) at a vertex, with each column found only when it is asked for.
//
// A column is kept as a change of the parameters of table (4), and one solve with that sparse table
// gives the rest of it. The basic solution is a vertex unless some parameter is free. Each free one
// is moved until a bound stops it, and that exchange is recorded as in the product form of the
// inverse: it is applied to a later column when that column is read. So reaching the vertex costs
// two solves for each free parameter, and no pivot on a whole table.
#pragma once

#include <cstddef>
#include <optional>
#include <unordered_map>
#include <vector>

#include "optface/linear_algebra/echelon.hpp"
#include "optface/optimal_set/table_four.hpp"

namespace optface {

// The set is the vertex, plus a point of the table, plus the lines. As with Factors, the first two
// are zero at the pivots of the lines.
class VertexTable {
 public:
  // What happens along a column: a tight bound forbids any step, another bound ends it at a
  // neighbouring vertex, or nothing does.
  enum class Edge { bounded, blocked, unbounded };

  // `hull` is the tangent cone's. `side` and `control` must outlive this.
  VertexTable(const TableSide& side, const ReducedBasis& hull, const Summary& summary,
              const Control& control);

  const std::vector<Rational>& vertex() const { return vertex_; }
  std::size_t column_count() const { return columns_.size(); }

  Edge edge(std::size_t column);
  // The neighbour less the vertex, by coordinate. Requires a bounded edge.
  SparseVector neighbour(std::size_t column);
  // The face on which only these columns leave their bounds, at the vertex and with a zero origin.
  // Unless it has all columns, it may have implied equations.
  Polyhedron face(const std::vector<std::size_t>& columns);

 private:
  struct Column {
    std::size_t head;            // the variable that is 1 in it, and 0 in the other columns
    SparseVector change;         // of the parameters
    std::size_t exchanges_seen;  // that have been applied to it
  };
  struct Exchange {
    SparseVector form;    // the variable that met its bound, in the parameters
    SparseVector change;  // raises it by 1, and keeps the earlier ones
  };
  struct Step {
    Rational length;  // times the direction
    std::size_t blocker;
  };

  Variable& variable(std::size_t v);
  const SparseVector& change_of(Column& column);
  std::optional<Step> longest_step(const SparseVector& direction, bool up);
  void move_to_bound(Column column, const std::vector<bool>& parameters);
  SparseVector in_pointed_part(const SparseVector& direction) const;

  const TableSide& side_;
  const Control& control_;
  ReducedBasis lines_;
  std::vector<Rational> vertex_;
  std::unordered_map<std::size_t, Variable> variables_;  // those met so far, from the vertex
  std::vector<Column> columns_;
  std::vector<Exchange> exchanges_;
  // By parameter: the exchanges whose forms have it.
  std::unordered_map<std::size_t, std::vector<std::size_t>> exchanges_with_;
};

}  // namespace optface
