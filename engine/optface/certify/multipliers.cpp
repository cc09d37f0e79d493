#include "optface/certify/multipliers.hpp"

#include <algorithm>
#include <stdexcept>

namespace optface {

cones::Sparse find_multipliers(const cones::Cone& cone, std::span<const std::size_t> rows,
                               bool others, Control& control) {
  LinearProgram lp;
  lp.rows.assign(cone.width, {"", {0, 0}});
  std::vector<std::size_t> sources;
  for (std::size_t i = 0; i < cone.rows.size(); ++i) {
    const cones::Cone::Row& row = cone.rows[i];
    const bool is_wanted = std::binary_search(rows.begin(), rows.end(), i);
    if (row.form.empty() || !(row.is_equation || is_wanted || others)) continue;
    sources.push_back(i);
    LinearProgram::Column& column = lp.columns.emplace_back();
    if (!row.is_equation) column.bounds.lower = is_wanted ? 1 : 0;
    for (const cones::Term& term : row.form) column.entries.push_back({term.index, term.value});
  }
  SimplexOptions exact;
  exact.use_hint = HintUse::never;
  const SimplexResult result = find_optimal_basis(lp, exact, control);
  if (!result.table)
    throw std::logic_error("the answer has an equation that the rows do not imply");
  cones::RationalForm multipliers;
  for (std::size_t j = 0; j < sources.size(); ++j) {
    multipliers.emplace_back(sources[j], result.table->value(j).to_mpq());
  }
  return cones::to_integers(multipliers);
}

cones::Sparse farkas_multipliers(const LinearProgram& lp, const InfeasibilityProof& proof) {
  const std::size_t n = lp.columns.size();
  // By variable: the factor that makes its activity integral, and the weight of that activity.
  std::vector<mpz_class> scales(n + lp.rows.size(), 1);
  std::vector<mpq_class> weights(scales.size());
  for (const Term& term : proof.farkas) weights[n + term.index] = term.value.to_mpq();
  for (std::size_t j = 0; j < n; ++j) {
    for (const LinearProgram::Entry& entry : lp.columns[j].entries) {
      scales[n + entry.row] = lcm(scales[n + entry.row], entry.value.get_den());
      weights[j] -= weights[n + entry.row] * entry.value;
    }
  }

  cones::RationalForm multipliers{{0, 0}};
  const auto use_bound = [&](std::size_t v, const mpq_class& weight) {
    const Interval& bounds = v < n ? lp.columns[v].bounds : lp.rows[v - n].bounds;
    const mpq_class& bound = (weight > 0 ? bounds.lower : bounds.upper).value();
    multipliers.emplace_back(2 * v + (weight > 0 ? 1 : 2),
                             abs(weight) / lcm(scales[v], bound.get_den()));
    multipliers[0].second += weight * bound;
  };
  if (proof.crossed_variable) {
    use_bound(*proof.crossed_variable, 1);
    use_bound(*proof.crossed_variable, -1);
  } else {
    for (std::size_t v = 0; v < weights.size(); ++v) {
      if (weights[v] != 0) use_bound(v, weights[v]);
    }
  }
  return cones::to_integers(multipliers);
}

}  // namespace optface
