// A polyhedron, as bounds on linear forms with a map to the user's coordinates:
//
//   { origin + sum of u_c direction_c  :  each u_c within its bounds,
//                                         each rates_r . u within its bounds }.
//
// This is the paper's table (8), kept sparse and with bounds on both sides. The u_c are the
// nonbasic variables and head its columns; the forms are the basic variables and head its rows.
// Every variable is measured from the origin, so the origin is in the polyhedron exactly when all
// bounds allow zero. Equal bounds make an equation.
//
// A file's polyhedron, an optimal set on either side, and each of their blocks are all of this
// type. The directions are independent, so distinct u give distinct points.
#pragma once

#include <cstddef>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/model/range.hpp"
#include "optface/runtime/control.hpp"
#include "optface/tableau/index.hpp"

namespace optface {

struct Variable {
  std::size_t id = 0;  // the maker's own; it follows the variable through exchanges
  Range bounds;

  // Whether the origin meets this bound.
  bool is_at(bool upper) const { return bounds.end(upper) && bounds.end(upper)->is_zero(); }
  bool is_tight() const { return is_at(false) || is_at(true); }
};

struct NonbasicVariable : Variable {
  SparseVector direction;  // by coordinate
};

struct BasicVariable : Variable {
  SparseVector rates;  // by column
};

struct Polyhedron {
  std::size_t coordinate_count = 0;
  SparseVector origin{};
  std::vector<NonbasicVariable> nonbasic{};
  std::vector<BasicVariable> basic{};
  // Known to have no equation, implied or stated, no line, and no bound that is not a facet.
  bool is_minimal = false;

  IndexRange<Col> columns() const { return {0, nonbasic.size()}; }
  IndexRange<Row> rows() const { return {0, basic.size()}; }
  NonbasicVariable& operator[](Col c) { return nonbasic[c.index]; }
  const NonbasicVariable& operator[](Col c) const { return nonbasic[c.index]; }
  BasicVariable& operator[](Row r) { return basic[r.index]; }
  const BasicVariable& operator[](Row r) const { return basic[r.index]; }
  // Null if it is zero.
  const Rational* rate(Row r, Col c) const { return find_entry(basic[r.index].rates, c.index); }

  // The nonbasic variables, and then the basic ones.
  std::size_t variable_count() const { return nonbasic.size() + basic.size(); }
  const Variable& variable(std::size_t v) const {
    if (v < nonbasic.size()) return nonbasic[v];
    return basic[v - nonbasic.size()];
  }
  Variable& variable(std::size_t v) {
    if (v < nonbasic.size()) return nonbasic[v];
    return basic[v - nonbasic.size()];
  }

  std::size_t bound_count() const;
  std::size_t rate_count() const;
  // Whether the origin is in the polyhedron, with every nonbasic variable at a bound.
  bool is_at_vertex() const;
  // Whether it meets further bounds there.
  bool is_degenerate() const;
  // The change of the coordinates that goes with this change of the nonbasic variables.
  SparseVector direction_of(const SparseVector& change) const;

  // These change the table and keep the set. A stop leaves the table unusable.
  // Moves the origin by `step` along column c.
  void move(Col c, const Rational& step);
  // The Jordan exchange of two variables. Requires a nonzero rate.
  void exchange(Row r, Col c, const Control& control);
  // Scales each basic variable so that its rates and bounds are coprime integers.
  void scale_to_integers();
  // Drops the rows that bound nothing: free ones, and constant ones that allow zero.
  void drop_idle_rows();

  // Fixes the marked nonbasic variables at zero, and removes their columns.
  void remove_columns(const std::vector<bool>& marks);

  // The first rule of the representation that does not hold, or null.
  const char* broken_invariant() const;
};

// The same set in the paper's form: u >= 0, and a row with only a lower bound for each other bound.
// Requires a table that is at a vertex.
Polyhedron standard_form(Polyhedron polyhedron);

}  // namespace optface
