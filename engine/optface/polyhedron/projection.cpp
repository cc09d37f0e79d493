#include "optface/polyhedron/projection.hpp"

#include <utility>

#include "optface/polyhedron/product_form.hpp"
#include "optface/polyhedron/programs.hpp"
#include "optface/polyhedron/ranges.hpp"

namespace optface {

Projector::Projector(Polyhedron polyhedron, const SimplexOptions& options, Control& control)
    : origin_(polyhedron.origin), options_(options), control_(control) {
  for (const Polyhedron& factor : split_product(std::move(polyhedron))) {
    Factor& added = factors_.emplace_back();
    added.constraints = constraints_of(factor);
    added.forms = coordinate_forms(factor);
  }
}

std::vector<std::vector<std::size_t>> Projector::coordinates_by_factor() const {
  std::vector<std::vector<std::size_t>> result;
  for (const Factor& factor : factors_) {
    std::vector<std::size_t>& coordinates = result.emplace_back();
    for (const auto& [coordinate, form] : factor.forms) coordinates.push_back(coordinate);
  }
  return result;
}

Projection Projector::project(const Axes& axes) {
  Projection projection = trace_polygon([&](const PlanePoint& c) { return support(axes, c); });
  projection.axes = axes;
  return projection;
}

// The factors are independent, so each is asked for its own share of the objective.
Support Projector::support(const Axes& axes, const PlanePoint& c) {
  control_.set_phase("tracing the projection");
  PlanePoint point;
  for (std::size_t k = 0; k < 2; ++k) {
    if (const Rational* x = find_entry(origin_, axes[k])) point[k] = *x;
  }
  for (Factor& factor : factors_) {
    std::array<SparseVector, 2> forms;
    SparseVector objective;
    for (std::size_t k = 0; k < 2; ++k) {
      if (factor.forms.contains(axes[k])) forms[k] = factor.forms.at(axes[k]);
      add_multiple(objective, c[k], forms[k]);
    }
    if (forms[0].empty() && forms[1].empty()) continue;
    if (!factor.maximizer) factor.maximizer.emplace(factor.constraints, options_, control_);
    Maximizer& maximizer = *factor.maximizer;
    if (!maximizer.maximize(objective)) {
      return {{dot(forms[0], maximizer.ray()), dot(forms[1], maximizer.ray())}, true};
    }
    for (std::size_t k = 0; k < 2; ++k) point[k] += maximizer.value_of(forms[k]);
  }
  return {point, false};
}

}  // namespace optface
