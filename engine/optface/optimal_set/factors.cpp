#include "optface/optimal_set/factors.hpp"

#include <utility>

namespace optface {
namespace {

// Table (8) on the affine hull. Variables that are constant there have no row.
FaceTable table_on_hull(const TableSide& side, const std::vector<NullVector>& hull,
                        const Control& control) {
  FaceTable table;
  std::vector<SparseVector> rows(side.variable_count());
  for (const NullVector& direction : hull) {
    control.check();
    for (Term& term : side.motion(direction.entries)) {
      if (term.index == direction.own) continue;
      rows[term.index].push_back({table.parameters.size(), std::move(term.value)});
    }
    table.parameters.push_back(side.quantity(direction.own));
  }
  for (std::size_t v = 0; v < rows.size(); ++v) {
    if (rows[v].empty() || (side.is_free(v) && !side.coordinate(v))) continue;
    table.forms.push_back({side.quantity(v), std::move(rows[v])});
  }
  return table;
}

// Makes the first coordinate that line c moves its parameter, and takes that coordinate to zero.
void normalize_line(FaceTable& table, std::size_t c, const std::vector<Rational>& base,
                    const Control& control) {
  std::optional<std::size_t> first = table.parameters[c].coordinate;
  std::optional<std::size_t> row;
  for (std::size_t r = 0; r < table.forms.size(); ++r) {
    const Form& form = table.forms[r];
    if (!form.coordinate || find_entry(form.rates, c) == nullptr) continue;
    if (first && *first < *form.coordinate) continue;
    first = form.coordinate;
    row = r;
  }
  if (row) table.exchange(*row, c, control);
  table.move(c, -(base[*first] + table.parameters[c].offset));
}

// Takes the table to a vertex, and makes that the base.
void remove_lines(FaceTable& table, std::vector<Rational>& base, const Control& control) {
  std::vector<bool> is_line(table.parameters.size());
  for (const std::size_t c : move_to_vertex(table, control)) {
    normalize_line(table, c, base, control);
    is_line[c] = true;
  }
  table.rebase(base);
  table.prune(is_line);
}

}  // namespace

Factors find_factors(const TableSide& side, const std::vector<NullVector>& hull,
                     const Control& control) {
  Factors factors{side.point(), {}};
  for (FaceTable& table : split(table_on_hull(side, hull, control), Coupling::any_form)) {
    remove_lines(table, factors.base, control);
    for (FaceTable& factor : split(std::move(table), Coupling::bounded_form)) {
      factors.tables.push_back(std::move(factor));
    }
  }
  return factors;
}

}  // namespace optface
