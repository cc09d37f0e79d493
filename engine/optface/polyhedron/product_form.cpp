#include "optface/polyhedron/product_form.hpp"

#include <cmath>
#include <utility>

#include "optface/linear_algebra/components.hpp"

namespace optface {

std::vector<Polyhedron> split_product(Polyhedron polyhedron) {
  const std::size_t n = polyhedron.nonbasic.size();
  Components components(n);
  for (const BasicVariable& x : polyhedron.basic) {
    for (const Term& term : x.rates) components.join(x.rates.front().index, term.index);
  }

  std::vector<Polyhedron> factors;
  std::vector<std::size_t> factor_of(n);
  std::vector<std::size_t> new_column(n);
  for (const std::vector<std::size_t>& columns : components.groups()) {
    Polyhedron factor{.coordinate_count = polyhedron.coordinate_count,
                      .is_minimal = polyhedron.is_minimal};
    for (const std::size_t c : columns) {
      factor_of[c] = factors.size();
      new_column[c] = factor.nonbasic.size();
      factor.nonbasic.push_back(std::move(polyhedron.nonbasic[c]));
    }
    factors.push_back(std::move(factor));
  }
  for (BasicVariable& x : polyhedron.basic) {
    if (x.rates.empty()) continue;
    Polyhedron& factor = factors[factor_of[x.rates.front().index]];
    for (Term& term : x.rates) term.index = new_column[term.index];
    factor.basic.push_back(std::move(x));
  }
  return factors;
}

// The upper bound theorem allows about (facets - d/2 choose d/2) vertices.
double log_cost_of_enumeration(const Polyhedron& polyhedron) {
  const std::size_t d = polyhedron.nonbasic.size();
  const auto rows = static_cast<double>(polyhedron.bound_count() - d);
  double cost = std::log((rows + 1) * static_cast<double>(d));
  for (std::size_t i = 1; i <= d / 2; ++i) cost += std::log1p(rows / static_cast<double>(i));
  return cost;
}

}  // namespace optface
