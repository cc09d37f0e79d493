#include "optface/linear_algebra/unique_solution.hpp"

#include <utility>

#include "optface/linear_algebra/block_triangular.hpp"
#include "optface/linear_algebra/elimination.hpp"

namespace optface {

std::optional<SparseVector> solve_independent_equations(const std::vector<Equation>& equations,
                                                        std::size_t unknowns, Control& control) {
  if (unknowns == 0) return SparseVector();
  const PrimeField field;
  std::vector<ResidueTerms> rows(unknowns);
  for (std::uint32_t k = 0; k < equations.size(); ++k) {
    for (const auto& [i, a] : equations[k].terms) {
      if (const Residue residue = field.of(a); residue != 0) rows[i].push_back({k, residue});
    }
  }
  const std::vector<EliminationStep> steps =
      eliminate(std::move(rows), equations.size(), field, control);
  if (steps.size() < unknowns) return std::nullopt;

  std::vector<IntegerTerms> chosen;
  SparseVector right_sides;
  for (const EliminationStep& step : steps) {
    const auto& [terms, right_side] = equations[step.column];
    if (!right_side.is_zero()) right_sides.push_back({chosen.size(), right_side});
    chosen.push_back(terms);
  }
  return solve_by_blocks(chosen, right_sides, unknowns, control);
}

}  // namespace optface
