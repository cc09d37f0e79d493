#include "optface/polyhedron/lines.hpp"

#include <utility>

namespace optface {

ReducedBasis find_lines(const Polyhedron& polyhedron, const Control& control) {
  std::vector<std::size_t> free;
  for (const Col c : polyhedron.columns()) {
    if (polyhedron[c].bounds.is_free()) free.push_back(c.index);
  }
  if (free.empty()) return {};
  std::vector<SparseVector> equations;
  for (const BasicVariable& x : polyhedron.basic) {
    SparseVector& equation = equations.emplace_back(x.rates);
    std::erase_if(equation, [&](const Term& term) {
      return !polyhedron.nonbasic[term.index].bounds.is_free();
    });
  }
  return null_space(std::move(equations), free, control);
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
