// All optimal solutions of a linear program, primal and dual, as plain data.
//
// An optimal set is a product of independent blocks, and lines:
//
//   base + (a point of block 1) + ... + (a point of block p) + span(lines).
//
// A *coordinate* is a column of the model on the primal side, and a row on the dual side. A
// *variable* is numbered as in table (4): j < n is column j, and n + i is row i. On the primal side
// it stands for x_j or the row's activity, on the dual side for the reduced cost or shadow price.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/model/balanced_product.hpp"
#include "optface/model/conflict.hpp"
#include "optface/model/linear_program.hpp"
#include "optface/model/names.hpp"
#include "optface/model/packed_rows.hpp"
#include "optface/model/point_check.hpp"
#include "optface/model/polygon.hpp"
#include "optface/model/projection.hpp"
#include "optface/model/range.hpp"
#include "optface/model/sensitivity.hpp"
#include "optface/model/spread.hpp"
#include "optface/model/stop_reason.hpp"

namespace optface {

enum class Side { primal, dual };

// A pointed polyhedron of full dimension in its own parameters u >= 0: a factor of table (8) that
// has no redundant bound and splits no further. Its point u stands for the offset sum of u_j
// directions[j] from the base, so u = 0 is a vertex.
struct Block {
  std::vector<SparseVector> directions;  // by parameter, over the coordinates
  std::vector<std::size_t> coordinates;  // those that move, increasing; other blocks may too

  // Primitive rows (x_0, u), as RowKind defines them. Once `complete` they are sorted, and the
  // first vertex is u = 0. Until then they are those found so far, perhaps none.
  PackedRows vertices;
  PackedRows rays;
  bool complete = false;
  // Counted but not kept, which only a VertexNeed allows. They are the last in the sorted order.
  std::uint64_t omitted_vertices = 0;
  // A block in which no generator moves over two parameters may keep short rows instead:
  // (x_0, u_i, i, u_j, j), with i < j counted from 1, and zeros for the pairs that are not needed.
  bool has_short_rows = false;

  std::size_t facets = 0;  // none if a stop came before the redundant bounds were dropped

  // Calls visit(j, u_j) for each nonzero parameter of a vertex or ray, with j counted from 0.
  template <class Visit>
  void for_each_parameter(IntegerView row, Visit visit) const {
    for (std::size_t k = 1; k < row.size(); k += has_short_rows ? 2 : 1) {
      if (row[k].is_zero()) continue;
      visit((has_short_rows ? static_cast<std::size_t>(row[k + 1].word()) : k) - 1, row[k]);
    }
  }

  std::size_t dimension() const { return directions.size(); }
  // The base is known before any other vertex.
  std::uint64_t vertex_count() const {
    return std::max<std::uint64_t>(vertices.size() + omitted_vertices, 1);
  }
};

// A block without its generators.
struct BlockShape {
  std::size_t dimension;
  std::size_t facets;  // none after a stop, and then it may split further
  std::vector<std::size_t> coordinates;
};

// Distinct vertices, each the origin plus one offset. The first offset is zero.
struct FirstVertices {
  std::vector<Rational> origin;
  std::vector<SparseVector> offsets;
  bool complete = false;  // as many as were asked for, or else all that there are
};

// Which of each block's vertices the caller will read. The first n of each are enough for the first
// n whole vertices.
struct VertexNeed {
  enum class Rest { always, if_room, never };
  std::uint64_t first = 0;
  Rest rest = Rest::always;
};

// What is known of an optimal set without enumeration.
struct Summary {
  std::size_t dimension = 0;         // lines included
  std::vector<std::size_t> varying;  // the coordinates that are not constant, increasing
  // A relative-interior point. Those of the two sides are a strictly complementary pair.
  std::vector<Rational> interior;
  // In reduced echelon form: each starts with a 1, in a coordinate where the other lines and all
  // vertices and rays are zero. So the generators depend on the set alone.
  std::vector<SparseVector> lines;
  // With the lines, a basis of the set's directions. Present if Solution::strict_pair is.
  std::vector<SparseVector> directions{};

  // A coordinate's position in `varying`, if it varies.
  std::optional<std::size_t> place_of(std::size_t coordinate) const {
    const auto found = std::ranges::lower_bound(varying, coordinate);
    if (found == varying.end() || *found != coordinate) return std::nullopt;
    return found - varying.begin();
  }
};

// How much to find out about one optimal set.
enum class Detail { nothing, summary, generators };

// Formula (11), block by block. What was asked for is missing only after a stop.
struct OptimalSet {
  Side side = Side::primal;
  Detail detail = Detail::summary;
  // An optimal solution, by coordinate: a vertex if there are blocks. An early stop leaves it
  // empty.
  std::vector<Rational> base;
  std::optional<Summary> summary;

  // For Detail::generators. By increasing first coordinate.
  std::optional<std::vector<Block>> blocks;
  // Present if asked for, by position in summary->varying. Those that `only` leaves out are
  // missing, and after a stop others.
  std::optional<std::vector<std::optional<Range>>> ranges;
  // For a plot. Present if asked for, unless optimal_set/axes.hpp finds nothing to draw.
  std::optional<Polygon> polygon;
  // Everything that was asked for is here.
  bool complete = false;

  // With Detail::summary, each is present if asked for. With Detail::generators, a stop leaves
  // `first` if it has more vertices than the blocks have yet, and it is then listed in their place.
  std::optional<std::vector<BlockShape>> shapes;  // in the order of `blocks`
  std::optional<FirstVertices> first;

  // If set, ranges, tables and plots are for these coordinates alone, in this order.
  std::optional<std::vector<std::size_t>> only;
  std::optional<Projection> projection;  // on those, if it is asked for and there are any
  Spread spread;

  // A point of the spread, with the constant coordinates too.
  std::vector<Rational> whole_point(const Spread::Point& point) const {
    std::vector<Rational> x = base;
    for (std::size_t k = 0; k < point.size(); ++k) x[summary->varying[k]] = point[k];
    return x;
  }

  // Those, or else all.
  std::vector<std::size_t> shown() const {
    if (only) return *only;
    std::vector<std::size_t> all(base.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  // The positions in summary->varying of the shown coordinates that vary.
  std::vector<std::size_t> shown_places() const {
    std::vector<std::size_t> places;
    for (const std::size_t i : only ? *only : summary->varying) {
      if (const std::optional<std::size_t> k = summary->place_of(i)) places.push_back(*k);
    }
    return places;
  }

  bool lists_vertices() const { return first || blocks; }
  // How many there are to list. Both are lower bounds unless every block is complete.
  Integer vertex_count() const {
    if (first) return first->offsets.size();
    if (!blocks) return 1;
    std::vector<Integer> counts;
    for (const Block& block : *blocks) counts.emplace_back(block.vertex_count());
    return balanced_product(std::move(counts));
  }
  std::size_t ray_count() const {
    std::size_t count = 0;
    if (!blocks) return count;
    for (const Block& block : *blocks) count += block.rays.size();
    return count;
  }
};

// A table as the paper draws it: each row's variable is the last entry minus the other entries
// times the columns' variables.
struct PaperTable {
  struct Heading {
    std::string symbol;   // "u3", "w" or "0"
    std::string meaning;  // in the model's names
  };

  // A branching simplex step from one table to another, or along a ray.
  struct Step {
    std::size_t from;
    Heading raised;
    std::optional<Rational> length{};  // none for a ray, which lacks the next two
    Heading stopped_by{};
    std::size_t to = 0;
  };
  struct Walk {
    std::vector<SparseVector> vertices;  // by table, in the order of their finding
    std::vector<Step> steps;
    bool complete = false;
  };

  Side side = Side::primal;
  int number = 0;  // 4, 8 or 10
  std::string remark;
  std::vector<Heading> columns;
  std::vector<Heading> rows;
  std::vector<std::vector<Rational>> entries;  // empty if the table is too large to draw
  std::optional<Walk> walk{};                  // for a small table (8)
};

enum class Outcome { optimal, infeasible, unbounded, unknown };

// Where the first basis came from: no floating point, a floating-point solver, or the caller.
enum class Start { exact, hint, given };

// A relative-interior point of each optimal set.
struct StrictPair {
  std::vector<Rational> primal;
  std::vector<Rational> dual;
};

// The size of table (4), and the paper's counts (6) of its degeneracies. They belong to one basis.
struct TableShape {
  std::size_t rows = 0;     // basic variables
  std::size_t columns = 0;  // nonbasic variables that the model does not fix
  std::size_t k = 0;        // columns with zero reduced cost
  std::size_t l = 0;        // rows whose variable is at a bound
};

// Either one variable whose lower bound exceeds its upper, or a Farkas vector y, indexed by row:
// y'r > y'A x for all r within the rows' bounds and all x within the columns' bounds.
struct InfeasibilityProof {
  std::optional<std::size_t> crossed_variable;
  SparseVector farkas;
};

// A feasible point, and a direction in which it stays feasible and improves. Indexed by column.
struct UnboundednessProof {
  SparseVector point;
  SparseVector ray;
};

struct SolvedStages;

struct Solution {
  Outcome outcome = Outcome::unknown;      // unknown only after a stop
  Rational objective;                      // if optimal
  Start start = Start::exact;              // unless unknown
  InfeasibilityProof infeasibility;        // if infeasible
  UnboundednessProof unboundedness;        // if unbounded
  std::optional<Conflict> conflict;        // if infeasible, and no stop came first
  std::optional<Sensitivity> sensitivity;  // if optimal and asked for
  // Present if optimal and asked for.
  std::optional<OptimalSet> primal;
  std::optional<OptimalSet> dual;
  std::optional<StrictPair> strict_pair;  // if witnesses were asked for, and no stop came first
  std::optional<TableShape> shape;        // if optimal, and no stop came first
  std::vector<PaperTable> tables;
  // If optimal and asked for: a program with no objective, whose feasible set is the primal set.
  std::shared_ptr<const LinearProgram> face;
  std::optional<PointCheck> check;
  std::vector<std::string> notes;  // on the files of a check or an export
  StopReason stop = StopReason::none;
  // If a gap or later objectives were asked for, and the model has an optimum. All but `objective`
  // and `start` is then about their last program.
  std::shared_ptr<const SolvedStages> stages;
  ChosenNames only;  // as asked, even if there is no optimal set
};

}  // namespace optface
