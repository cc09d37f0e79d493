#include "optface/polyhedron/support.hpp"

#include <algorithm>
#include <utility>

#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/programs.hpp"
#include "optface/polyhedron/ranges.hpp"

namespace optface {

SupportFinder::SupportFinder(Polyhedron polyhedron, const SimplexOptions& options, Control& control)
    : origin_(polyhedron.origin), options_(options), control_(control) {
  for (Polyhedron& part : split_product(std::move(polyhedron))) {
    Factor& factor = factors_.emplace_back();
    for (const auto& [i, form] : coordinate_forms(part)) factor.coordinates.push_back(i);
    factor.polyhedron = std::move(part);
  }
}

std::vector<std::vector<std::size_t>> SupportFinder::coordinates_by_factor() const {
  std::vector<std::vector<std::size_t>> result;
  result.reserve(factors_.size());
  for (const Factor& factor : factors_) result.push_back(factor.coordinates);
  return result;
}

void SupportFinder::prepare(Factor& factor) {
  factor.polyhedron = reduce_for_programs(factor.polyhedron, options_, control_);
  factor.constraints = constraints_of(factor.polyhedron);
  factor.forms = coordinate_forms(factor.polyhedron);
  factor.maximizer.emplace(factor.constraints, options_, control_);
}

// The factors are independent, so each is asked for its own share of the objective.
Support SupportFinder::find(const std::vector<std::size_t>& axes, const std::vector<Rational>& c) {
  std::vector<Rational> point(axes.size());
  const auto add_origin = [&](const SparseVector& origin) {
    for (std::size_t k = 0; k < axes.size(); ++k) {
      if (const Rational* x = find_entry(origin, axes[k])) point[k] += *x;
    }
  };
  add_origin(origin_);
  for (Factor& factor : factors_) {
    const auto moves = [&](std::size_t i) {
      return std::ranges::binary_search(factor.coordinates, i);
    };
    if (std::ranges::none_of(axes, moves)) continue;
    if (!factor.maximizer) prepare(factor);
    add_origin(factor.polyhedron.origin);
    if (factor.polyhedron.nonbasic.empty()) continue;

    SparseVector objective;
    for (std::size_t k = 0; k < axes.size(); ++k) {
      add_multiple(objective, c[k], factor.forms[axes[k]]);
    }
    Maximizer& maximizer = *factor.maximizer;
    const bool is_ray = !maximizer.maximize(objective);
    for (std::size_t k = 0; k < axes.size(); ++k) {
      const SparseVector& form = factor.forms[axes[k]];
      point[k] = is_ray ? dot(form, maximizer.ray()) : point[k] + maximizer.value_of(form);
    }
    if (is_ray) return {std::move(point), true};
  }
  return {std::move(point), false};
}

}  // namespace optface
