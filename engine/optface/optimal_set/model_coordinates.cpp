#include "optface/optimal_set/model_coordinates.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace optface {
namespace {

// The bounded variables that are not coordinates, by variable, as forms in the varying coordinates:
// a row of A on the primal side, and minus a column on the dual.
std::map<std::size_t, SparseVector> constraint_forms(const TableSide& side,
                                                     const std::vector<std::size_t>& varying) {
  const LinearProgram& model = side.program();
  const std::size_t n = model.columns.size();
  const bool primal = side.side() == Side::primal;
  std::vector<std::optional<std::size_t>> place(side.coordinate_count());
  for (std::size_t k = 0; k < varying.size(); ++k) place[varying[k]] = k;

  std::map<std::size_t, SparseVector> forms;
  for (std::size_t j = 0; j < n; ++j) {
    for (const LinearProgram::Entry& entry : model.columns[j].entries) {
      const std::optional<std::size_t>& k = place[primal ? j : entry.row];
      if (!k) continue;
      const Rational rate(entry.value);
      forms[primal ? n + entry.row : j].push_back({*k, primal ? rate : -rate});
    }
  }
  std::erase_if(forms, [&](const auto& form) { return side.is_free(form.first); });
  return forms;
}

}  // namespace

Polyhedron in_model_coordinates(const TableSide& side, const Summary& summary,
                                const Control& control) {
  const std::vector<std::size_t>& varying = summary.varying;
  const std::vector<Rational> point = side.point();
  const std::size_t first = side.side() == Side::primal ? 0 : side.program().columns.size();
  Polyhedron set{.coordinate_count = point.size()};
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (std::ranges::binary_search(varying, i)) {
      set.nonbasic.push_back({side.variable(first + i), {{i, 1}}});
      set.nonbasic.back().bounds += point[i];
    } else if (!point[i].is_zero()) {
      set.origin.push_back({i, point[i]});
    }
  }

  for (auto& [v, form] : constraint_forms(side, varying)) {
    control.check();
    Rational at_point;
    Rational inside;
    for (const auto& [k, rate] : form) {
      at_point.add_product(rate, point[varying[k]]);
      inside.add_product(rate, summary.interior[varying[k]]);
    }
    BasicVariable x{side.variable(v), std::move(form)};
    x.bounds += at_point;
    // A bound that an interior point meets is an equation. Saying so spares many idle pivots.
    if (x.bounds.lower == inside || x.bounds.upper == inside) x.bounds = {inside, inside};
    if (x.rates.size() == 1) {
      set.nonbasic[x.rates[0].index].bounds.intersect(x.bounds *= 1 / x.rates[0].value);
    } else {
      set.basic.push_back(std::move(x));
    }
  }
  return set;
}

}  // namespace optface
