#include "optface/polyhedron/redundancy.hpp"

#include <algorithm>
#include <climits>
#include <map>

#include "optface/lp/hint/policy.hpp"
#include "optface/lp/work_budget.hpp"
#include "optface/polyhedron/affine_hull.hpp"
#include "optface/polyhedron/cut_orthant.hpp"
#include "optface/polyhedron/guided_redundancy.hpp"
#include "optface/polyhedron/programs.hpp"
#include "optface/polyhedron/vertex.hpp"

namespace optface {
namespace {

struct OpenBound {
  Variable* owner;
  std::size_t variable;  // of the simplex method
  bool upper;
  long log_norm;  // of its row's rates, in the units of log_size()
};

std::vector<OpenBound> all_bounds(Polyhedron& polyhedron) {
  std::vector<OpenBound> bounds;
  std::size_t v = 0;
  const auto add = [&](Variable& x, long log_norm) {
    for (const bool upper : {false, true}) {
      if (x.bounds.end(upper) && !x.bounds.is_fixed()) bounds.push_back({&x, v, upper, log_norm});
    }
    ++v;
  };
  for (Variable& x : polyhedron.nonbasic) add(x, 0);
  for (BasicVariable& x : polyhedron.basic) {
    long largest = INT_MIN;
    for (const Term& term : x.rates) largest = std::max(largest, magnitude(term.value));
    add(x, largest * kLogUnit);
  }
  return bounds;
}

// Takes out the bounds that the simplex method's vertex meets, or else the nearest one.
std::vector<OpenBound> take_nearest(std::vector<OpenBound>& open, const Simplex& simplex) {
  std::vector<OpenBound> taken;
  std::size_t kept = 0;
  std::size_t nearest = 0;
  long least = LONG_MAX;
  for (const OpenBound& bound : open) {
    const std::optional<int> slack = simplex.log_slack(bound.variable, bound.upper);
    if (!slack) {
      taken.push_back(bound);
      continue;
    }
    if (*slack - bound.log_norm < least) {
      least = *slack - bound.log_norm;
      nearest = kept;
    }
    open[kept++] = bound;
  }
  if (taken.empty()) taken.push_back(std::exchange(open[nearest], open[--kept]));
  open.resize(kept);
  return taken;
}

// A linear program for each bound that is not among `facets`, which the others then join.
void test_bounds(Polyhedron& polyhedron, Simplex simplex, BoundSet* facets) {
  std::vector<OpenBound> open = all_bounds(polyhedron);
  std::erase_if(open, [&](const OpenBound& bound) {
    return facets != nullptr && facets->contains({bound.owner->id, bound.upper});
  });
  while (!open.empty()) {
    for (const OpenBound& bound : take_nearest(open, simplex)) {
      if (simplex.drop_if_redundant(bound.variable, bound.upper)) {
        bound.owner->bounds.end(bound.upper).reset();
      } else if (facets != nullptr) {
        facets->emplace(bound.owner->id, bound.upper);
      }
    }
  }
}

// Does no more than about this work. What is settled by then stands.
void test_bounds_within(std::uint64_t budget, Polyhedron& polyhedron, BoundSet& facets,
                        SimplexOptions options, Control& control) {
  // A step is reported as the work of one column, and a pivot changes a part of them all.
  const std::uint64_t columns = 1 + polyhedron.nonbasic.size() / 16;
  if (polyhedron.bound_count() * polyhedron.rate_count() > budget) return;
  run_within(
      budget, options, [columns](std::uint64_t work) { return work * columns; },
      [&] { test_bounds(polyhedron, simplex_at_vertex(polyhedron, options, control), &facets); });
}

// Between two statements of one polyhedron. A variable that `from` lacks has lost its bounds.
void copy_bounds(const Polyhedron& from, Polyhedron& to) {
  std::map<std::size_t, const Range*> bounds;
  for (std::size_t v = 0; v < from.variable_count(); ++v) {
    bounds[from.variable(v).id] = &from.variable(v).bounds;
  }
  for (std::size_t v = 0; v < to.variable_count(); ++v) {
    Variable& x = to.variable(v);
    if (!x.bounds.is_fixed()) x.bounds = bounds.contains(x.id) ? *bounds[x.id] : Range();
  }
}

// The origin is a vertex, so the variables that are not at a bound there are independent, and any
// basis that has them gives it.
void test_bounds_on(Polyhedron& sparse, Polyhedron& polyhedron, BoundSet& facets,
                    SimplexOptions options, Control& control) {
  copy_bounds(polyhedron, sparse);
  sparse.drop_idle_rows();
  Basis& basis = options.basis.emplace();
  for (std::size_t v = 0; v < sparse.variable_count(); ++v) {
    const Variable& x = sparse.variable(v);
    basis.push_back(!x.is_tight() ? Place::basic : x.is_at(true) ? Place::upper : Place::lower);
  }
  options.table = TableKind::sparse;
  Simplex simplex = simplex_on(sparse, std::move(options), control);
  simplex.solve();  // no pivot, unless the prime hid their independence
  test_bounds(sparse, std::move(simplex), &facets);
  copy_bounds(sparse, polyhedron);
}

void return_to_vertex(Polyhedron& polyhedron, const Control& control) {
  polyhedron.drop_idle_rows();
  move_to_vertex(polyhedron, control);
}

void finish_minimal(Polyhedron& polyhedron, const Control& control) {
  return_to_vertex(polyhedron, control);
  polyhedron.is_minimal = true;
}

}  // namespace

void drop_redundant_bounds(Polyhedron& polyhedron, const SimplexOptions& options,
                           Control& control) {
  if (reduce_to_cut_orthant(polyhedron, control)) return;
  test_bounds(polyhedron, simplex_at_vertex(polyhedron, options, control), nullptr);
  finish_minimal(polyhedron, control);
}

void drop_redundant_bounds(Polyhedron& polyhedron, const SparseForm& sparse_form,
                           const SimplexOptions& options, Control& control) {
  constexpr std::uint64_t kWorkOnTable = 100'000'000;
  if (reduce_to_cut_orthant(polyhedron, control)) return;
  BoundSet facets;
  const auto is_open = [&] { return facets.size() < polyhedron.bound_count(); };
  if (options.use_hint != HintUse::always) {
    test_bounds_within(kWorkOnTable, polyhedron, facets, options, control);
  }
  if (is_open()) {
    Polyhedron sparse = sparse_form();
    return_to_vertex(polyhedron, control);
    if (wants_facet_guide(polyhedron.nonbasic.size(), options)) {
      settle_bounds_by_advice(polyhedron, &sparse, facets, control);
    }
    if (is_open()) test_bounds_on(sparse, polyhedron, facets, options, control);
  }
  finish_minimal(polyhedron, control);
}

void drop_redundant_rows(Polyhedron& polyhedron, const Polyhedron& stated, Control& control) {
  if (reduce_to_cut_orthant(polyhedron, control)) return;
  BoundSet facets;
  if (wants_facet_guide(polyhedron.nonbasic.size(), {})) {
    settle_bounds_by_advice(polyhedron, &stated, facets, control);
  }
  if (facets.size() < polyhedron.bound_count()) {
    return_to_vertex(polyhedron, control);
    test_bounds(polyhedron, simplex_at_vertex(polyhedron, {}, control), &facets);
  }
  finish_minimal(polyhedron, control);
}

void make_minimal(Polyhedron& polyhedron, const SimplexOptions& options, Control& control) {
  if (polyhedron.is_minimal) return;
  eliminate_implied_equations(polyhedron, options, control);
  drop_redundant_bounds(polyhedron, options, control);
}

}  // namespace optface
