#include "optface/incidence/volume.hpp"

#include <algorithm>

#include "optface/enumerate/convert.hpp"
#include "optface/enumerate/homogeneous.hpp"
#include "optface/enumerate/reduction.hpp"
#include "optface/enumerate/row_lists.hpp"
#include "optface/incidence/cell_sums.hpp"
#include "optface/linear_algebra/minors.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/polyhedron/lines.hpp"
#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/programs.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

bool is_direction(const IntegerRow& generator) {
  return generator[0].is_zero() && !std::ranges::all_of(generator, &Integer::is_zero);
}

long dimension_of_hull(const RowLists& generators, const Control& control) {
  std::vector<SparseVector> rows;
  rows.reserve(generators.linear.size() + generators.others.size());
  for (const IntegerRow& row : generators.linear) rows.push_back(nonzero_terms(row));
  for (const IntegerRow& row : generators.others) rows.push_back(nonzero_terms(row));
  const ReducedBasis span = reduced_echelon_form(rows, control);
  const bool has_point = !span.empty() && span[0].pivot == 0;
  return std::ssize(span) - (has_point ? 1 : 0);
}

// At a vertex all columns are nonnegative, so their sum grows along any ray.
bool is_bounded(const Polyhedron& table, Control& control) {
  SparseVector sum;
  for (const Col c : table.columns()) sum.push_back({c.index, 1});
  Simplex simplex = simplex_at_vertex(table, {}, control);
  simplex.set_objective(Sense::maximize, sum);
  return simplex.solve() == Outcome::optimal;
}

// Each factor is measured in its own columns, and the directions map those to the coordinates.
Rational volume_of_product(std::vector<Polyhedron> factors, Control& control) {
  std::vector<SparseVector> directions;
  Rational product = 1;
  for (Polyhedron& factor : factors) {
    for (const NonbasicVariable& x : factor.nonbasic) directions.push_back(x.direction);
    factor.origin = {{0, 1}};
    const Matrix rows = homogeneous_rows(factor);
    RowLists facets{Representation::inequalities, factor.nonbasic.size()};
    for (std::size_t i = 1; i < rows.rows(); ++i) {
      facets.others.emplace_back(rows.row(i).begin(), rows.row(i).end());
    }
    product *= sum_cells(facets, converted(facets, control), control);
  }
  return product * gcd_of_minors(directions, control);
}

// Requires full dimension. `points` are those of a polytope, if they are known.
std::optional<Rational> full_volume(const RowLists& facets, const std::optional<RowLists>& points,
                                    Control& control) {
  if (facets.dimension == 0) return 1;
  // The facets of a product add up while its vertices multiply, so few products have many more.
  if (!points || facets.others.size() <= 2 * points->others.size()) {
    Polyhedron table = polyhedron_of(description_of(facets, control));
    if (!find_lines(table, control).empty() || !find_vertex(table, without_hint(), control) ||
        (!points && !is_bounded(table, control))) {
      return std::nullopt;
    }
    std::vector<Polyhedron> factors = split_product(std::move(table));
    if (factors.size() > 1) return volume_of_product(std::move(factors), control);
  }
  return points ? sum_cells(*points, facets, control)
                : sum_cells(facets, converted(facets, control), control);
}

}  // namespace

Volume find_volume(const Description& description, Control& control) {
  std::optional<RowLists> points;
  if (description.representation == Representation::generators) {
    if (description.rows.empty()) return {};
    points = row_lists_of(description, control);
    if (std::ranges::any_of(points->linear, is_direction) ||
        std::ranges::any_of(points->others, is_direction)) {
      return {dimension_of_hull(*points, control), std::nullopt};
    }
  }
  RowLists constraints = points ? converted(*points, control) : reduce(description, control).rows;
  if (constraints.is_empty_set()) return {};

  // The coordinates that are no pivots map the hull one to one, and its lattice onto a sublattice
  // of theirs. The index of that is the inverse of the gcd of the equations' minors.
  std::vector<SparseVector> equations;
  std::vector<bool> is_pivot(description.dimension + 1);
  for (BasisVector& equation : normalise_constraints(constraints, control)) {
    is_pivot[equation.pivot] = true;
    std::erase_if(equation.entries, [](const Term& term) { return term.index == 0; });
    equations.push_back(std::move(equation.entries));
  }
  if (!equations.empty()) {
    std::vector<std::size_t> free;
    for (std::size_t j = 0; j < description.dimension; ++j) {
      if (!is_pivot[j + 1]) free.push_back(j);
    }
    constraints.linear.clear();
    constraints = select_coordinates(constraints, free, control);
    if (points) points = select_coordinates(*points, free, control);
  }
  if (points) points->linear.clear();  // they are zero
  Volume result{static_cast<long>(constraints.dimension),
                full_volume(constraints, points, control)};
  if (result.volume) *result.volume *= gcd_of_minors(equations, control);
  return result;
}

}  // namespace optface
