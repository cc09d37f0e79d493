#include "optface/certify/multipliers.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>

#include "optface/lp/hint/policy.hpp"
#include "optface/polyhedron/affine_hull.hpp"
#include "optface/polyhedron/programs.hpp"

namespace optface {
namespace {

// The cone's equations and these of its inequalities. Each row's id is its number in the cone.
Polyhedron with_rows(const cones::Cone& cone, const std::function<bool(std::size_t)>& is_wanted) {
  Polyhedron polyhedron;
  polyhedron.nonbasic.resize(cone.width);
  for (std::size_t i = 0; i < cone.rows.size(); ++i) {
    const cones::Cone::Row& row = cone.rows[i];
    if (row.form.empty() || !(row.is_equation || is_wanted(i))) continue;
    BasicVariable x{{i, row.is_equation ? Range{0, 0} : Range{0, {}}}, {}};
    for (const auto& [j, a] : row.form) x.rates.push_back({j, Integer(a)});
    polyhedron.basic.push_back(std::move(x));
  }
  return polyhedron;
}

}  // namespace

cones::Sparse implied_multipliers(const cones::Cone& cone, std::span<const std::size_t> rows,
                                  Control& control) {
  const Polyhedron zero_rows =
      with_rows(cone, [&](std::size_t i) { return std::ranges::binary_search(rows, i); });
  const TightBounds tight = analyze_tight_bounds(zero_rows, without_hint(), control);
  cones::RationalForm multipliers;
  for (const Row r : zero_rows.rows()) {
    if (tight.weights[r.index].is_zero() && !zero_rows[r].bounds.is_fixed()) {
      throw std::logic_error("the answer has an equation that the rows do not imply");
    }
    multipliers.emplace_back(zero_rows[r].id, tight.weights[r.index].to_mpq());
  }
  return cones::to_integers(multipliers);
}

// Farkas's lemma, for the cone with x_0 >= 1 in place of row 0.
cones::Sparse emptiness_multipliers(const cones::Cone& cone, Control& control) {
  Polyhedron section = with_rows(cone, [](std::size_t) { return true; });
  section.basic[0].bounds.lower = 1;
  Simplex simplex = simplex_on(section, without_hint(), control);
  if (simplex.solve() != Outcome::infeasible) {
    throw std::logic_error("the answer is empty, but the polyhedron is not");
  }
  cones::RationalForm multipliers;
  for (const auto& [r, y] : simplex.infeasibility().farkas) {
    multipliers.emplace_back(section.basic[r].id, y.to_mpq());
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
