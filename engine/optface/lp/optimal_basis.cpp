// The order in which starts are tried; hint/policy.hpp decides among them.
#include <utility>

#include "optface/lp/hint/clp_hint.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/lp/presolve.hpp"
#include "optface/lp/refutation.hpp"
#include "optface/lp/simplex.hpp"
#include "optface/lp/warm_start.hpp"

namespace optface {
namespace {

SimplexResult result_of(std::unique_ptr<Simplex> simplex, Outcome status, Start start) {
  SimplexResult result;
  result.status = status;
  result.start = start;
  result.infeasibility = simplex->infeasibility();
  if (status == Outcome::unbounded) result.unboundedness = simplex->unboundedness();
  if (status == Outcome::optimal) result.table = std::move(simplex);
  return result;
}

// For a minimum. A program with far more columns than rows gets each at the bound that its cost
// favours, since the dual method passes many bounds in one step, and the primal method only one.
Basis first_basis(const LinearProgram& program) {
  Basis basis = slack_basis(program);
  if (program.columns.size() <= 4 * program.rows.size()) return basis;
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    if (program.columns[j].cost < 0) basis[j] = Place::upper;
  }
  return basis;
}

// Solves the reduced program, and then the whole one from that basis.
std::optional<SimplexResult> by_exact_pivots(const LinearProgram& program,
                                             const Presolved& presolved, SimplexOptions options,
                                             Control& control) {
  std::uint64_t budget = exact_budget(presolved.program, options);
  if (budget == 0) return std::nullopt;
  {
    options.basis = first_basis(presolved.program);
    Simplex reduced(presolved.program, options, control);
    if (reduced.solve_within(budget) == Outcome::unknown) return std::nullopt;
    options.basis = presolved.restore(reduced.basis());
  }
  auto simplex = std::make_unique<Simplex>(program, options, control);
  const Outcome status = simplex->solve_within(budget);
  if (status == Outcome::unknown) return std::nullopt;
  return result_of(std::move(simplex), status, Start::exact);
}

// Clp solves the reduced program, and goes on from that basis in the whole one.
std::optional<Hint> hint_through(const Presolved& presolved, const LinearProgram& program,
                                 Control& control) {
  const std::optional<Hint> hint = suggest_reduced_basis(presolved.program, control);
  const Basis start = presolved.restore(hint ? hint->basis : first_basis(presolved.program));
  return continue_with_clp(program, start, control);
}

SimplexResult pivot_to_the_end(std::unique_ptr<Simplex> simplex, const LinearProgram& program,
                               const SimplexOptions& options, Control& control) {
  if (simplex->hint_denies_optimum()) {
    if (auto refuted = refute_optimum(program, options, control)) return std::move(*refuted);
  }
  const Outcome status = simplex->solve();
  const Start start = simplex->start();
  return result_of(std::move(simplex), status, start);
}

}  // namespace

SimplexResult find_optimal_basis(const LinearProgram& program, const SimplexOptions& options,
                                 Control& control) {
  std::unique_ptr<Simplex> simplex;
  if (wants_presolve(program, options)) {
    std::optional<Presolved> presolved = presolve(program, control);
    if (auto result = by_exact_pivots(program, *presolved, options, control)) {
      return std::move(*result);
    }
    if (hints_on_presolved(program, options)) {
      const std::optional<Hint> hint = hint_through(*presolved, program, control);
      presolved.reset();
      simplex = std::make_unique<Simplex>(program, hint, options, control);
    }
  }
  if (!simplex) simplex = std::make_unique<Simplex>(program, options, control);
  return pivot_to_the_end(std::move(simplex), program, options, control);
}

SimplexResult find_optimal_basis_from(const Basis& start, const LinearProgram& program,
                                      const SimplexOptions& options, Control& control) {
  SimplexOptions given = options;
  given.basis = start;
  auto simplex = std::make_unique<Simplex>(program, given, control);
  if (!wants_hint(program, options)) {
    return pivot_to_the_end(std::move(simplex), program, given, control);
  }
  const bool is_feasible = simplex->solution().is_feasible();
  // About the work of handing the program to Clp, and of checking the basis that comes back.
  constexpr std::uint64_t kWorkForEachVariable = 500;
  std::uint64_t budget = kWorkForEachVariable * start.size();
  if (const Outcome status = simplex->solve_within(budget); status != Outcome::unknown) {
    return result_of(std::move(simplex), status, Start::given);
  }
  const std::optional<Hint> hint = continue_with_clp(program, start, control, !is_feasible);
  return pivot_to_the_end(std::make_unique<Simplex>(program, hint, options, control), program,
                          options, control);
}

}  // namespace optface
