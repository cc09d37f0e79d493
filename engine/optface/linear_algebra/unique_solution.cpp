#include "optface/linear_algebra/unique_solution.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "optface/linear_algebra/block_triangular.hpp"
#include "optface/linear_algebra/lifting.hpp"

namespace optface {

std::optional<SparseVector> solve_independent_equations(std::vector<Equation> equations,
                                                        std::size_t unknowns, Control& control) {
  if (unknowns == 0) return SparseVector();
  std::vector<IntegerTerms> forms;
  forms.reserve(equations.size());
  for (Equation& equation : equations) forms.push_back(std::move(equation.terms));
  std::vector<std::size_t> order(forms.size());
  std::iota(order.begin(), order.end(), 0);
  LiftingSolver solver(unknowns, control);
  if (!solver.factorise_among(forms, order)) return std::nullopt;

  std::vector<IntegerTerms> chosen;
  SparseVector right_sides;
  for (const std::size_t k : order) {
    const Rational& right_side = equations[k].right_side;
    if (!right_side.is_zero()) right_sides.push_back({chosen.size(), right_side});
    chosen.push_back(std::move(forms[k]));
  }
  // Lifting the whole system is the faster while the common denominator is short.
  constexpr std::size_t kMostSteps = 16;
  if (std::ranges::all_of(right_sides, &Rational::is_integer, &Term::value)) {
    const IntegerTerms b = over_one_denominator(right_sides).terms;
    if (std::optional<ScaledVector> x = solver.solve_if_short(kTransposed, b, kMostSteps)) {
      return in_lowest_terms(std::move(*x), control);
    }
  }
  return solve_by_blocks(chosen, right_sides, unknowns, control);
}

}  // namespace optface
