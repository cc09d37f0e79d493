#include "optface/polyhedron/condense.hpp"

#include <algorithm>
#include <utility>

#include "optface/lp/pivot_table.hpp"
#include "optface/polyhedron/programs.hpp"

namespace optface {
namespace {

// A quarter of them have a coefficient that does not fit in a word.
bool has_long_equations(const Polyhedron& polyhedron) {
  const auto is_long = [](const Term& term) {
    return term.value.numerator().bits() + term.value.denominator().bits() > 64;
  };
  std::size_t equations = 0;
  std::size_t long_ones = 0;
  for (const BasicVariable& x : polyhedron.basic) {
    if (!x.bounds.is_fixed()) continue;
    ++equations;
    long_ones += std::ranges::any_of(x.rates, is_long) ? 1 : 0;
  }
  return 4 * long_ones > equations;
}

bool has_either_sign(const Range& bounds) {
  return (!bounds.lower || bounds.lower->sign() < 0) && (!bounds.upper || bounds.upper->sign() > 0);
}

}  // namespace

std::optional<Polyhedron> condense(const Polyhedron& polyhedron, Control& control) {
  constexpr std::size_t kMostFill = 16;  // times the entries
  if (!has_long_equations(polyhedron)) return std::nullopt;
  const std::size_t n = polyhedron.nonbasic.size();
  std::vector<const Variable*> variables;
  std::vector<bool> wanted;
  for (const Variable& x : polyhedron.nonbasic) {
    variables.push_back(&x);
    wanted.push_back(has_either_sign(x.bounds));
  }
  for (const Variable& x : polyhedron.basic) {
    variables.push_back(&x);
    wanted.push_back(!x.bounds.is_fixed());
  }
  const std::unique_ptr<PivotTable> table = make_sparse_table(constraints_of(polyhedron), control);
  const std::vector<bool> is_basic = table->choose_basis(wanted);

  // The change of all the variables that goes with this change of the nonbasic ones.
  const auto complete = [&](const SparseVector& change) {
    const ScaledVector given = over_one_denominator(change);
    ScaledVector basic = table->combine_columns(given.terms, {});
    basic.denominator *= given.denominator;
    SparseVector all = in_lowest_terms(std::move(basic), control);
    add_multiple(all, 1, change);
    return all;
  };
  const auto in_coordinates = [&](const SparseVector& all) {
    return polyhedron.direction_of(
        {all.begin(), std::ranges::lower_bound(all, n, {}, &Term::index)});
  };

  Polyhedron result{.coordinate_count = polyhedron.coordinate_count, .origin = polyhedron.origin};
  std::vector<SparseVector> rates(variables.size());
  SparseVector constants;
  std::size_t room = kMostFill * polyhedron.rate_count();
  for (std::size_t v = 0; v < variables.size(); ++v) {
    if (is_basic[v]) continue;
    if (const Range& bounds = variables[v]->bounds; bounds.is_fixed()) {
      if (!bounds.lower->is_zero()) constants.push_back({v, *bounds.lower});
      continue;
    }
    control.check();
    SparseVector column = complete({{v, 1}});
    if (column.size() > room) return std::nullopt;
    room -= column.size();
    result.nonbasic.push_back({*variables[v], in_coordinates(column)});
    for (auto& [u, rate] : column)
      rates[u].push_back({result.nonbasic.size() - 1, std::move(rate)});
  }

  const SparseVector shift = complete(constants);
  add_multiple(result.origin, 1, in_coordinates(shift));
  for (std::size_t v = 0; v < variables.size(); ++v) {
    if (!is_basic[v]) continue;
    result.basic.push_back({*variables[v], std::move(rates[v])});
    if (const Rational* x = find_entry(shift, v)) result.basic.back().bounds += -*x;
  }
  result.drop_idle_rows();
  return result;
}

}  // namespace optface
