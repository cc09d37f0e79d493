// Table (8) with bounds: a polyhedron as sparse affine forms in some of its own variables.
//
// The table holds one feasible point, as each variable's offset from the base point of the optimal
// set. The *parameters* move freely within their bounds, and each *form* follows them:
//
//   change of form r = sum over columns c of rates[c] * change of parameter c.
//
// The polyhedron is all that can be reached with every variable within its bounds. The primal and
// the dual optimal set are both of this kind, so nothing that works on a table knows the side.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "optface/exact/sparse_vector.hpp"
#include "optface/model/solution.hpp"
#include "optface/runtime/control.hpp"

namespace optface {

struct Quantity {
  std::size_t variable = 0;
  std::optional<std::size_t> coordinate;  // if the answer reports this variable
  Rational offset;
  Range bounds;  // on the offset

  std::optional<Rational>& bound(bool upper) { return upper ? bounds.upper : bounds.lower; }
  const std::optional<Rational>& bound(bool upper) const {
    return upper ? bounds.upper : bounds.lower;
  }
  bool is_free() const { return !bounds.lower && !bounds.upper; }
  bool is_at(bool upper) const { return bound(upper) == offset; }
  bool is_tight() const { return is_at(false) || is_at(true); }
  // The distance from a finite bound.
  Rational slack(bool upper) const { return abs(*bound(upper) - offset); }
};

struct Form : Quantity {
  SparseVector rates;  // by column
};

// How far a parameter can go before some variable reaches a bound.
struct Step {
  std::optional<Rational> length;  // missing if nothing stops it
  std::optional<std::size_t> row;  // missing if its own bound does
};

// Among rows that tie in a ratio test: the sparsest, or the least variable as Bland's rule needs.
enum class TieBreak { sparsest, least_variable };

struct FaceTable {
  std::vector<Quantity> parameters;
  std::vector<Form> forms;

  // For each parameter, the rate at which each coordinate changes with it.
  std::vector<SparseVector> directions() const;
  // Those that the parameters move, increasing.
  std::vector<std::size_t> moving_coordinates() const;
  std::size_t bound_count() const;

  Step ratio_test(std::size_t c, bool up, TieBreak tie_break = TieBreak::sparsest) const;
  // Changes parameter c by `change`, and the forms with it.
  void move(std::size_t c, const Rational& change);
  // The Jordan exchange of form r and parameter c. A stop leaves the table unusable.
  void exchange(std::size_t r, std::size_t c, const Control& control);
  // Moves by a finite step, and exchanges with the form that ends it.
  void take(std::size_t c, bool up, const Step& step, const Control& control);

  // Fixes the marked parameters where they are and removes them, then removes the forms that are
  // constant, or free and not reported.
  void prune(const std::vector<bool>& fixed);
  // Makes the table's point the base: adds the offsets to `base`, and sets them to zero.
  void rebase(std::vector<Rational>& base);
};

// Moves until every parameter is at a bound, but for those that move no bounded variable: the
// lines. Returns their columns.
std::vector<std::size_t> move_to_vertex(FaceTable& table, const Control& control);

// What ties two parameters together when a table is split.
enum class Coupling { any_form, bounded_form };

// The connected components. A free form that ties nothing goes to each part that moves it.
// Requires that all offsets are zero.
std::vector<FaceTable> split(FaceTable table, Coupling coupling);

}  // namespace optface
