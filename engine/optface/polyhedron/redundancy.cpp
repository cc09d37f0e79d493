#include "optface/polyhedron/redundancy.hpp"

#include <algorithm>
#include <climits>

#include "optface/polyhedron/affine_hull.hpp"
#include "optface/polyhedron/cut_orthant.hpp"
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
      if (x.bounds.end(upper)) bounds.push_back({&x, v, upper, log_norm});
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

}  // namespace

void drop_redundant_bounds(Polyhedron& polyhedron, const SimplexOptions& options,
                           Control& control) {
  if (reduce_to_cut_orthant(polyhedron, control)) return;
  Simplex simplex = simplex_at_vertex(polyhedron, options, control);
  for (std::vector<OpenBound> open = all_bounds(polyhedron); !open.empty();) {
    for (const OpenBound& bound : take_nearest(open, simplex)) {
      if (simplex.drop_if_redundant(bound.variable, bound.upper)) {
        bound.owner->bounds.end(bound.upper).reset();
      }
    }
  }
  polyhedron.drop_idle_rows();
  move_to_vertex(polyhedron, control);
  polyhedron.is_minimal = true;
}

void make_minimal(Polyhedron& polyhedron, const SimplexOptions& options, Control& control) {
  if (polyhedron.is_minimal) return;
  eliminate_implied_equations(polyhedron, options, control);
  drop_redundant_bounds(polyhedron, options, control);
}

}  // namespace optface
