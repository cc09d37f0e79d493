#include "optface/polyhedron/lines.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <span>
#include <utility>

#include "optface/tableau/tableau.hpp"

namespace optface {
namespace {

// As null_space(), but on a tableau, which takes no gcd for each entry. Each equation is solved for
// its last unknown, so the basis is in reduced echelon form.
ReducedBasis dense_null_space(std::span<const SparseVector* const> equations,
                              std::vector<std::size_t> unknowns, const Control& control) {
  Tableau table(equations, unknowns.back() + 1);
  std::set<std::size_t> solved;
  for (const Row r : table.rows()) {
    control.check();
    const auto occurs = [&](std::size_t c) { return !table.at(r, Col(c)).is_zero(); };
    const auto last = std::find_if(unknowns.rbegin(), unknowns.rend(), occurs);
    if (last == unknowns.rend()) continue;
    table.exchange(r, Col(*last));
    solved.insert(*last);
    unknowns.erase(last.base() - 1);
  }
  ReducedBasis basis;
  for (const std::size_t c : unknowns) {
    control.check();
    basis.push_back({c, {{c, 1}}});
    for (const std::size_t j : solved) {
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
  std::deque<SparseVector> shortened;
  std::vector<const SparseVector*> equations;
  std::size_t entries = 0;
  for (const BasicVariable& x : polyhedron.basic) {
    equations.push_back(&x.rates);
    if (std::ranges::any_of(x.rates, is_bounded)) {
      std::erase_if(shortened.emplace_back(x.rates), is_bounded);
      equations.back() = &shortened.back();
    }
    entries += equations.back()->size();
  }
  if (2 * entries <= equations.size() * (free.back() + 1)) {
    return null_space(std::move(equations), free, control);
  }
  // A few of many rows mostly show that there is no line.
  const auto few = std::span(equations).first(std::min(equations.size(), 4 * free.size()));
  ReducedBasis lines = dense_null_space(few, free, control);
  if (lines.empty() || few.size() == equations.size()) return lines;
  return dense_null_space(equations, free, control);
}

ReducedBasis split_off_lines(Polyhedron& polyhedron, const Control& control, std::size_t first) {
  std::vector<SparseVector> changes;
  std::vector<SparseVector> directions;
  for (BasisVector& line : find_lines(polyhedron, control)) {
    control.check();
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
