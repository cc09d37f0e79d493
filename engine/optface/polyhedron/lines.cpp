#include "optface/polyhedron/lines.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "optface/tableau/tableau.hpp"

namespace optface {
namespace {

// As null_space(), but on a tableau, which takes no gcd for each entry. Each equation is solved for
// its last unknown, so the basis is in reduced echelon form.
ReducedBasis dense_null_space(const std::vector<SparseVector>& equations,
                              std::vector<std::size_t> unknowns, const Control& control) {
  std::vector<const SparseVector*> forms(equations.size());
  std::ranges::transform(equations, forms.begin(), [](const SparseVector& x) { return &x; });
  Tableau table(forms, unknowns.back() + 1);
  for (const Row r : table.rows()) {
    control.check();
    const auto occurs = [&](std::size_t c) { return !table.at(r, Col(c)).is_zero(); };
    const auto last = std::find_if(unknowns.rbegin(), unknowns.rend(), occurs);
    if (last == unknowns.rend()) continue;
    table.exchange(r, Col(*last));
    unknowns.erase(last.base() - 1);
  }
  ReducedBasis basis;
  for (const std::size_t c : unknowns) {
    basis.push_back({c, {}});
    for (std::size_t j = c; j < table.column_count(); ++j) {
      const Integer& x = table.value(Var(j), Col(c));
      if (!x.is_zero()) basis.back().entries.push_back({j, Rational(x, table.scale(Col(c)))});
    }
  }
  return basis;
}

}  // namespace

ReducedBasis find_lines(const Polyhedron& polyhedron, const Control& control) {
  std::vector<std::size_t> free;
  for (const Col c : polyhedron.columns()) {
    if (polyhedron[c].bounds.is_free()) free.push_back(c.index);
  }
  if (free.empty()) return {};
  const auto is_bounded = [&](const Term& term) {
    return !polyhedron.nonbasic[term.index].bounds.is_free();
  };
  const auto solve_first = [&](std::size_t count) {
    std::vector<SparseVector> equations;
    std::size_t entries = 0;
    for (const BasicVariable& x : std::span(polyhedron.basic).first(count)) {
      std::erase_if(equations.emplace_back(x.rates), is_bounded);
      entries += equations.back().size();
    }
    return 2 * entries > count * (free.back() + 1)
               ? dense_null_space(equations, free, control)
               : null_space(std::move(equations), free, control);
  };
  // A few of many rows mostly show that there is no line.
  const std::size_t few = 4 * free.size();
  if (polyhedron.basic.size() > 8 * few && solve_first(few).empty()) return {};
  return solve_first(polyhedron.basic.size());
}

ReducedBasis split_off_lines(Polyhedron& polyhedron, const Control& control, std::size_t first) {
  std::vector<SparseVector> changes;
  std::vector<SparseVector> directions;
  for (BasisVector& line : find_lines(polyhedron, control)) {
    directions.push_back(polyhedron.direction_of(line.entries));
    changes.push_back(std::move(line.entries));
  }
  std::vector<bool> pivots(polyhedron.nonbasic.size());
  for (const BasisVector& line : reduced_echelon_form(changes, control, first)) {
    pivots[line.pivot] = true;
  }
  polyhedron.remove_columns(pivots);
  ReducedBasis lines = reduced_echelon_form(directions, control, first);
  reduce_modulo(polyhedron, lines);
  return lines;
}

void reduce_modulo(Polyhedron& polyhedron, const ReducedBasis& lines) {
  reduce_modulo(polyhedron.origin, lines);
  for (NonbasicVariable& x : polyhedron.nonbasic) reduce_modulo(x.direction, lines);
}

}  // namespace optface
