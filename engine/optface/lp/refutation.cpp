#include "optface/lp/refutation.hpp"

namespace optface {
namespace {

// Minimises the rows' total violation. If that is positive, the shadow prices are a Farkas vector.
LinearProgram elastic_program(LinearProgram program) {
  program.sense = Sense::minimize;
  program.constant = 0;
  for (auto& column : program.columns) column.cost = 0;
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    if (program.rows[i].bounds.lower) program.columns.push_back({"", {0, {}}, 1, {{i, 1}}});
    if (program.rows[i].bounds.upper) program.columns.push_back({"", {0, {}}, 1, {{i, -1}}});
  }
  return program;
}

// The recession cone within the unit cube. A nonzero optimum is attained at an improving ray.
LinearProgram recession_program(LinearProgram program) {
  program.constant = 0;
  for (auto& column : program.columns) {
    column.bounds = {column.bounds.lower ? 0 : -1, column.bounds.upper ? 0 : 1};
  }
  for (auto& row : program.rows) {
    if (row.bounds.lower) row.bounds.lower = 0;
    if (row.bounds.upper) row.bounds.upper = 0;
  }
  return program;
}

}  // namespace

std::optional<SimplexResult> refute_optimum(const LinearProgram& program,
                                            const SimplexOptions& options, Control& control) {
  const std::size_t n = program.columns.size();
  const std::size_t m = program.rows.size();
  SimplexResult result;
  result.start = Start::hint;

  Simplex elastic(elastic_program(program), options, control);
  if (elastic.solve() != Outcome::optimal) return std::nullopt;
  if (!elastic.objective().is_zero()) {
    result.status = Outcome::infeasible;
    for (std::size_t i = 0; i < m; ++i) {
      const Rational& price = elastic.reduced_cost(elastic.basis().size() - m + i);
      if (!price.is_zero()) result.infeasibility.farkas.push_back({i, price});
    }
    return result;
  }

  Simplex recession(recession_program(program), options, control);
  if (recession.solve() != Outcome::optimal || recession.objective().is_zero()) {
    return std::nullopt;
  }
  result.status = Outcome::unbounded;
  result.unboundedness = {elastic.first_values(n), recession.first_values(n)};
  return result;
}

}  // namespace optface
