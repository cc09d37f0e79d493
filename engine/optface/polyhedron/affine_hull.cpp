#include "optface/polyhedron/affine_hull.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "optface/polyhedron/tucker.hpp"

namespace optface {
namespace {

// The last of the shortest rates, among the columns that are not fixed.
std::optional<Col> pivot_column(const SparseVector& rates, const std::vector<bool>& fixed) {
  std::optional<Col> best;
  int shortest = 0;
  for (const auto& [c, rate] : rates) {
    const int length = rate.numerator().bits() + rate.denominator().bits();
    if (fixed[c] || (best && length > shortest)) continue;
    best = Col(c);
    shortest = length;
  }
  return best;
}

}  // namespace

bool eliminate_equations(Polyhedron& polyhedron, const Control& control) {
  std::vector<bool> fixed(polyhedron.nonbasic.size());
  const auto fix = [&](Col c) {
    polyhedron.move(c, Rational(*polyhedron[c].bounds.lower));
    fixed[c.index] = true;
  };
  for (const Col c : polyhedron.columns()) {
    if (polyhedron[c].bounds.is_fixed()) fix(c);
  }
  for (const Row r : polyhedron.rows()) {
    BasicVariable& x = polyhedron[r];
    if (!x.bounds.is_fixed()) continue;
    control.check();
    if (const std::optional<Col> c = pivot_column(x.rates, fixed)) {
      std::erase_if(x.rates, [&](const Term& term) { return fixed[term.index]; });
      polyhedron.exchange(r, *c, control);
      fix(*c);
    } else if (x.is_tight()) {
      x.bounds = {};
    } else {
      return false;
    }
  }
  polyhedron.remove_columns(fixed);
  polyhedron.drop_idle_rows();
  return true;
}

TightBounds analyze_tight_bounds(const Polyhedron& polyhedron, const SimplexOptions& options,
                                 Control& control) {
  // Each index measures its variable from the bound that it meets.
  const auto falls = [](const Variable& x) { return x.is_at(true) && !x.is_at(false); };
  std::vector<SkewIndex> system;
  system.reserve(polyhedron.nonbasic.size());
  for (const Variable& x : polyhedron.nonbasic) system.push_back({false, !x.is_tight(), {}});
  for (const BasicVariable& x : polyhedron.basic) {
    if (!x.is_tight()) continue;
    control.check();
    const std::size_t w = system.size();
    system.push_back({true, x.bounds.is_fixed(), {}});
    for (const auto& [c, rate] : x.rates) {
      Rational entry = falls(x) == falls(polyhedron.nonbasic[c]) ? rate : -rate;
      system[w].column.push_back({c, -entry});
      system[c].column.push_back({w, std::move(entry)});
    }
  }

  const std::vector<Rational> z = solve_strictly(system, options, control);
  auto next = z.begin();
  const auto signed_next = [&](const Variable& x) { return falls(x) ? -*next++ : *next++; };
  TightBounds result;
  for (const Variable& x : polyhedron.nonbasic) result.inward.push_back(signed_next(x));
  for (const Variable& x : polyhedron.basic) {
    result.weights.push_back(x.is_tight() ? signed_next(x) : 0);
  }
  return result;
}

std::vector<Variable*> find_implied_equations(Polyhedron& polyhedron, const SimplexOptions& options,
                                              Control& control) {
  if (!polyhedron.is_degenerate()) return {};
  const TightBounds tight = analyze_tight_bounds(polyhedron, options, control);
  std::vector<Variable*> implied;
  for (const Col c : polyhedron.columns()) {
    if (tight.inward[c.index].is_zero() && polyhedron[c].is_tight())
      implied.push_back(&polyhedron[c]);
  }
  for (const Row r : polyhedron.rows()) {
    if (!tight.weights[r.index].is_zero()) implied.push_back(&polyhedron[r]);
  }
  std::erase_if(implied, [](const Variable* x) { return x->bounds.is_fixed(); });
  return implied;
}

void eliminate_implied_equations(Polyhedron& polyhedron, const SimplexOptions& options,
                                 Control& control) {
  const auto eliminate = [&] {
    if (!eliminate_equations(polyhedron, control)) throw std::logic_error("a vertex is infeasible");
  };
  eliminate();
  if (!polyhedron.is_degenerate()) return;
  for (Variable* x : find_implied_equations(polyhedron, options, control)) x->bounds = {0, 0};
  eliminate();
}

}  // namespace optface
