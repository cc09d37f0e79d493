#include "optface/polyhedron/vertex.hpp"

#include <algorithm>
#include <utility>

#include "optface/exact/invariant.hpp"
#include "optface/polyhedron/programs.hpp"

namespace optface {
namespace {

// The same polyhedron in the basis of a simplex method on it, with the origin at its solution.
Polyhedron in_basis_of(const Simplex& simplex, const Polyhedron& old, const Control& control) {
  const std::size_t n = old.nonbasic.size();
  Polyhedron result{.coordinate_count = old.coordinate_count,
                    .origin = old.direction_of(simplex.first_values(n)),
                    .is_minimal = old.is_minimal};
  add_multiple(result.origin, 1, old.origin);

  std::vector<BasicVariable> variables(n + old.basic.size());
  for (std::size_t v = 0; v < variables.size(); ++v) {
    Variable& x = variables[v];
    x = v < n ? static_cast<const Variable&>(old.nonbasic[v]) : old.basic[v - n];
    x.bounds += -simplex.value(v);
    if (v >= n) variables[v].rates.reserve(old.basic[v - n].rates.size());
  }
  for (std::size_t v = 0; v < variables.size(); ++v) {
    if (simplex.is_basic(v)) continue;
    control.check();
    SparseVector change;  // of the old nonbasic variables
    if (v < n) change.push_back({v, 1});
    for (Term& term : simplex.column(v)) {
      if (term.index < n) change.push_back(term);
      variables[term.index].rates.push_back({result.nonbasic.size(), std::move(term.value)});
    }
    result.nonbasic.push_back({variables[v], old.direction_of(change)});
  }
  std::erase_if(variables, [](const BasicVariable& x) { return x.rates.empty(); });
  result.basic = std::move(variables);
  result.drop_idle_rows();
  check_invariant(result);
  return result;
}

}  // namespace

// The free variables enter in place of the sparsest rows. Bounds on single coordinates so make the
// first basis, and the table is then the input itself.
bool find_vertex(Polyhedron& polyhedron, SimplexOptions options, Control& control) {
  if (polyhedron.is_at_vertex()) return true;
  std::ranges::stable_sort(polyhedron.basic, {}, [](const BasicVariable& x) {
    return x.rates.size() + (x.is_tight() ? 0 : 1);
  });
  Basis& start = options.basis.emplace();
  for (const Variable& x : polyhedron.nonbasic) {
    start.push_back(x.bounds.is_free() ? Place::basic : Place::lower);
  }
  Simplex simplex = simplex_on(polyhedron, std::move(options), control);
  if (simplex.solve() == Outcome::infeasible) return false;
  polyhedron = in_basis_of(simplex, polyhedron, control);
  return true;
}

// An exchange leaves alone the columns that are zero in all bounded rows, so one pass is enough.
// The shorter way is taken, since a step of length zero costs least.
void move_to_vertex(Polyhedron& polyhedron, const Control& control) {
  for (const Col c : polyhedron.columns()) {
    if (polyhedron[c].is_tight()) continue;
    control.check();
    const StepLimit rise = ratio_test(polyhedron, c, true);
    const StepLimit fall = ratio_test(polyhedron, c, false);
    if (!rise.length && !fall.length) continue;
    const bool up = !fall.length || (rise.length && *rise.length < *fall.length);
    take_step(polyhedron, c, up, up ? rise : fall, control);
  }
  std::erase_if(polyhedron.basic, [](const Variable& x) { return x.bounds.is_free(); });
}

StepLimit ratio_test(const Polyhedron& polyhedron, Col c, bool up, TieBreak tie_break) {
  const auto rank = [&](Row r) {
    return tie_break == TieBreak::sparsest ? polyhedron[r].rates.size() : polyhedron[r].id;
  };
  StepLimit best;
  if (const std::optional<Rational>& own = polyhedron[c].bounds.end(up)) best.length = abs(*own);
  for (const Row r : polyhedron.rows()) {
    const Rational* rate = polyhedron.rate(r, c);
    if (rate == nullptr) continue;
    const std::optional<Rational>& room = polyhedron[r].bounds.end((rate->sign() > 0) == up);
    if (!room || (best.length && best.length->is_zero() && !room->is_zero())) continue;
    Rational length = abs(*room / *rate);
    if (!best.length || length < *best.length ||
        (best.row && length == *best.length && rank(r) < rank(*best.row))) {
      best = {std::move(length), r};
    }
  }
  return best;
}

void take_step(Polyhedron& polyhedron, Col c, bool up, const StepLimit& step,
               const Control& control) {
  polyhedron.move(c, up ? *step.length : -*step.length);
  if (step.row) polyhedron.exchange(*step.row, c, control);
}

}  // namespace optface
