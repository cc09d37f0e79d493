#include "optface/lp/minimal_form.hpp"

#include <algorithm>
#include <vector>

#include "optface/exact/ratios.hpp"
#include "optface/lp/standard_form.hpp"

namespace optface {
namespace {

bool is_tight(const Tableau& table, Row r) { return table.at(r, kConstant).is_zero(); }

// Whether the row is zero on the whole polyhedron of the rows before it and itself. If so, the
// table ends with no positive coefficient in that row.
bool cannot_rise(Tableau& table, Row last, Control& control) {
  Climb climb(table, last.index, last, 1, control);
  while (const std::optional<Climb::Step> step = climb.next()) {
    if (!step->leaving || !is_tight(table, *step->leaving)) return false;
    climb.take(*step);
  }
  return true;
}

// Whether the rows before `last` keep it nonnegative. Takes no step that would break it.
bool cannot_fall(Tableau& table, Row last, Control& control) {
  Climb climb(table, last.index, last, -1, control);
  while (const std::optional<Climb::Step> step = climb.next()) {
    if (!step->leaving) return false;
    const Row r = *step->leaving;
    const Col c = step->entering;
    if (compare_products(table.at(last, kConstant), table.at(r, c), table.at(r, kConstant),
                         table.at(last, c)) > 0) {
      return false;
    }
    climb.take(*step);
  }
  return true;
}

// Makes a nonbasic variable basic by a step of length zero, if a row keeps it from falling.
bool enter_against_bound(Tableau& table, std::size_t constrained, Col c) {
  for (const Row r : IndexRange<Row>(0, constrained)) {
    if (is_tight(table, r) && table.at(r, c).sign() > 0) {
      table.exchange(r, c);
      return true;
    }
  }
  return false;
}

// The table without the rows from `first` up to `last`, in these columns.
Tableau without_rows(const Tableau& table, std::size_t first, std::size_t last,
                     const std::vector<Col>& columns) {
  std::vector<Row> rows = table.rows().to_vector();
  rows.erase(rows.begin() + static_cast<long>(first), rows.begin() + static_cast<long>(last));
  return table.select(rows, columns);
}

std::vector<Var> constrained_variables(const Tableau& table, std::size_t constrained) {
  std::vector<Var> variables;
  for (const Row r : IndexRange<Row>(0, constrained)) variables.push_back(table.variable(r));
  for (const Col c : table.directions()) variables.push_back(table.variable(c));
  return variables;
}

// A tight row that is zero on the whole polyhedron, moved to the last constrained place.
//
// If there is an implied equation, then a nonnegative combination of tight variables vanishes, so
// in every basis one of them is basic. The tight rows of one basis are therefore enough to try.
std::optional<Row> find_implied_equation(Tableau& table, std::size_t constrained, Control& control,
                                         const std::function<bool()>& go_on) {
  std::vector<Var> suspects;
  for (const Row r : IndexRange<Row>(0, constrained)) {
    if (is_tight(table, r)) suspects.push_back(table.variable(r));
  }
  for (const Var v : suspects) {
    control.check();
    if (!go_on()) break;
    if (!table.is_basic(v)) {
      const Col c = table.column_of(v);
      const auto blocks = [&](Row r) { return is_tight(table, r) && table.at(r, c).sign() < 0; };
      const std::vector<Row> rows = IndexRange<Row>(0, constrained).to_vector();
      const auto blocking = std::ranges::find_if(rows, blocks);
      if (blocking == rows.end()) continue;
      table.exchange(*blocking, c);
    }
    const Row last(constrained - 1);
    table.swap_rows(table.row_of(v), last);
    if (cannot_rise(table, last, control)) return last;
  }
  return std::nullopt;
}

}  // namespace

void remove_implied_equations(Tableau& table, std::size_t& constrained, Control& control,
                              const std::function<bool()>& go_on) {
  while (const std::optional<Row> zero =
             find_implied_equation(table, constrained, control, go_on)) {
    // Zero is a nonpositive combination of the nonbasic variables, so those in it are zero too.
    std::vector<Col> columns = table.columns().to_vector();
    std::erase_if(columns, [&](Col c) { return table.at(*zero, c).sign() < 0; });
    table = without_rows(table, constrained - 1, constrained, columns);
    --constrained;
  }
}

void remove_redundant_rows(Tableau& table, std::size_t& constrained, Control& control,
                           const std::function<bool()>& go_on) {
  const std::size_t before = constrained;
  for (const Var v : constrained_variables(table, constrained)) {
    control.check();
    if (!go_on()) break;
    if (!table.is_basic(v) && !enter_against_bound(table, constrained, table.column_of(v)))
      continue;
    const Row last(constrained - 1);
    table.swap_rows(table.row_of(v), last);
    if (cannot_fall(table, last, control)) --constrained;
  }
  table = without_rows(table, constrained, before, table.columns().to_vector());
}

}  // namespace optface
