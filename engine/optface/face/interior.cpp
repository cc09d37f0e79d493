#include "optface/face/interior.hpp"

#include <utility>

#include "optface/face/tucker.hpp"

namespace optface {

Inward find_inward(TableSide& primal, TableSide& dual, const SimplexOptions& start,
                   Control& control) {
  // Each parameter of either side is an index, measured away from its bound. Its partner on the
  // other side, x_v for d_v or d_v for x_v, is a form with a tight bound: that is (K z)_v.
  std::vector<SkewIndex> system;
  std::vector<std::size_t> variables;
  std::vector<bool> falls;
  std::vector<std::optional<std::size_t>> index_of(primal.variable_count());
  for (const TableSide* side : {&primal, &dual}) {
    for (const std::size_t v : side->parameters()) {
      const Quantity parameter = side->quantity(v);
      index_of[v] = system.size();
      system.push_back({side->side(), !parameter.is_tight(), {}});
      variables.push_back(v);
      falls.push_back(parameter.is_at(true));
    }
  }
  // In a maximisation a reduced cost points against its variable, so the two sides' senses differ.
  const bool opposed = primal.sense() == Sense::maximize;

  TableSide& source = primal.parameters().size() <= dual.parameters().size() ? primal : dual;
  for (const std::size_t parameter : source.parameters()) {
    control.check();
    const std::size_t v = *index_of[parameter];
    for (const Term& term : source.rates(parameter)) {
      if (!index_of[term.index]) continue;
      const std::size_t w = *index_of[term.index];
      const Rational entry = (falls[v] != falls[w]) != opposed ? -term.value : term.value;
      system[v].column.push_back({w, entry});
      system[w].column.push_back({v, -entry});
    }
  }

  std::vector<Rational> z = solve_strictly(system, start, control);
  Inward inward;
  for (std::size_t v = 0; v < system.size(); ++v) {
    if (z[v].is_zero()) continue;
    if (falls[v]) z[v].negate();
    SparseVector& changes = system[v].side == Side::primal ? inward.primal : inward.dual;
    changes.push_back({variables[v], std::move(z[v])});
  }
  return inward;
}

}  // namespace optface
