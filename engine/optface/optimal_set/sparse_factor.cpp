#include "optface/optimal_set/sparse_factor.hpp"

#include <map>
#include <utility>

namespace optface {

// A bounded variable that the factor lacks is constant on it, and so gives an equation.
Polyhedron on_model_matrix(const Polyhedron& factor, const TableSide& side,
                           const Control& control) {
  const LinearProgram& model = side.program();
  const std::size_t n = model.columns.size();
  const bool primal = side.side() == Side::primal;
  std::vector<Range> bounds(side.variable_count(), {0, 0});
  for (std::size_t v = 0; v < factor.variable_count(); ++v) {
    bounds[factor.variable(v).id] = factor.variable(v).bounds;
  }
  const auto variable = [&](std::size_t v) {
    return Variable{v, side.is_free(v) ? Range() : bounds[v]};
  };

  std::vector<std::optional<std::size_t>> column_of(side.coordinate_count());
  for (const NonbasicVariable& x : factor.nonbasic) {
    for (const Term& term : x.direction) column_of[term.index] = 0;
  }
  Polyhedron sparse;
  for (std::size_t i = 0; i < column_of.size(); ++i) {
    if (!column_of[i]) continue;
    column_of[i] = sparse.nonbasic.size();
    sparse.nonbasic.push_back({variable(primal ? i : n + i), {}});
  }

  std::map<std::size_t, SparseVector> forms;
  for (std::size_t j = 0; j < n; ++j) {
    control.check();
    for (const auto& [i, a] : model.columns[j].entries) {
      if (const std::optional<std::size_t>& c = column_of[primal ? j : i]) {
        forms[primal ? n + i : j].push_back({*c, primal ? Rational(a) : -Rational(a)});
      }
    }
  }
  for (auto& [v, form] : forms) {
    if (!side.is_free(v)) sparse.basic.push_back({variable(v), std::move(form)});
  }
  return sparse;
}

}  // namespace optface
