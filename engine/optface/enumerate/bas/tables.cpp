#include "optface/enumerate/bas/tables.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "optface/enumerate/homogeneous.hpp"
#include "optface/polyhedron/programs.hpp"

namespace optface {
namespace {

// The cone over a table in standard form. Its first column holds the constants and the origin.
Polyhedron cone_over(Polyhedron table) {
  table.nonbasic.insert(table.nonbasic.begin(), {{0, {0, {}}}, std::exchange(table.origin, {})});
  for (BasicVariable& x : table.basic) {
    for (Term& term : x.rates) ++term.index;
    if (!x.is_tight()) x.rates.insert(x.rates.begin(), {kConstant.index, -*x.bounds.lower});
    x.bounds.lower = 0;
  }
  return table;
}

}  // namespace

Polyhedron table_ten(const Polyhedron& table_eight) {
  Polyhedron table = standard_form(table_eight);
  table.origin.clear();
  table.is_minimal = false;
  for (BasicVariable& x : table.basic) x.bounds.lower = 0;
  BasicVariable sum{{0, {1, 1}}, {}};
  for (const Col c : table.columns()) sum.rates.push_back({c.index, 1});
  table.basic.push_back(std::move(sum));
  return table;
}

ProblemV make_problem_v(Polyhedron table, Chart chart, const Control& control) {
  Polyhedron cone = cone_over(standard_form(std::move(table)));
  if (chart == Chart::projective) {
    // The first column's variable is the sum. Any that is positive on this ray can take its place.
    for (const Row r : cone.rows()) {
      if (cone.rate(r, kConstant) == nullptr) continue;
      cone.exchange(r, kConstant, control);
      cone[r].bounds = {};
      break;
    }
    cone.drop_idle_rows();
  }
  // lexicographic_bases.cpp leaves equal rows in this order, and the input's can give more bases.
  std::minstd_rand random;  // std::shuffle would differ between libraries
  for (std::size_t i = 1; i < cone.basic.size(); ++i) {
    std::swap(cone.basic[i], cone.basic[random() % (i + 1)]);
  }
  return {tableau_of(cone), chart, image_of(cone)};
}

SparseVector ray_raising(Var variable, const Tableau& table, Control& control) {
  std::vector<Range> bounds(table.variable_count(), {0, {}});
  bounds[table.variable(kConstant).index] = {1, 1};
  Simplex simplex(table, bounds, {}, control);
  simplex.set_objective(Sense::maximize, {{variable.index, 1}});
  return simplex.solve() == Outcome::unbounded ? simplex.ray() : SparseVector();
}

}  // namespace optface
