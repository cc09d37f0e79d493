#include "optface/enumerate/bas/cross_section.hpp"

#include <vector>

#include "optface/enumerate/bas/hash_sets/variable_set.hpp"
#include "optface/lp/standard_form.hpp"

namespace optface {
namespace {

// Table (10) as the paper draws it: the rows of table (8) with zero constants, and a last row
// 1 - u_1 - ... - u_k that must be zero.
Tableau cross_section(const Tableau& table8) {
  Tableau table10(table8.row_count() + 1, table8.column_count());
  std::vector<Rational> column(table10.row_count());
  column.back() = 1;
  table10.set_column(kConstant, column);
  column.back() = -1;
  for (const Col c : table8.directions()) {
    for (const Row r : table8.rows()) column[r.index] = table8.coefficient(r, c);
    table10.set_column(c, column);
  }
  return table10;
}

}  // namespace

std::optional<Tableau> cone_at_first_ray(const Tableau& table8, std::size_t constrained,
                                         Control& control) {
  const std::size_t k = table8.column_count() - 1;
  if (k == 0) return std::nullopt;

  // Exchange the last row with u_k, and omit the column that is then headed by zero.
  Tableau table10 = cross_section(leading_rows(table8, constrained));
  table10.exchange(Row(constrained), Col(k));
  table10 = table10.select(table10.rows().to_vector(), IndexRange<Col>(0, k).to_vector());
  if (!make_feasible(table10, table10.row_count(), control)) return std::nullopt;

  // Both new tables number the constrained rows from k. The cone has u_i as Var(i - 1); table (10)
  // has it as Var(i), except for u_k, which follows the rows.
  Tableau cone = table8.select(table8.rows().to_vector(), table8.directions().to_vector());
  VariableSet zeros(cone.variable_count());
  for (const Col c : table10.directions()) {
    const std::size_t v = table10.variable(c).index;
    zeros.insert(Var(v < k ? v - 1 : v == k + constrained ? k - 1 : v));
  }
  move_to(cone, zeros);
  return cone;
}

}  // namespace optface
