#include "optface/lp/simplex.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "optface/lp/hint/clp_hint.hpp"
#include "optface/lp/hint/policy.hpp"
#include "optface/lp/methods.hpp"
#include "optface/lp/work_budget.hpp"

namespace optface {
namespace {

Place place_of(bool upper) { return upper ? Place::upper : Place::lower; }

std::vector<Range> bounds_of(const LinearProgram& program) {
  std::vector<Range> bounds;
  bounds.reserve(program.columns.size() + program.rows.size());
  for (const auto& column : program.columns) bounds.push_back(to_range(column.bounds));
  for (const auto& row : program.rows) bounds.push_back(to_range(row.bounds));
  return bounds;
}

BasicSolution make_solution(const LinearProgram& program, const SimplexOptions& options,
                            Control& control) {
  if (options.table == TableKind::automatic ? is_small(program)
                                            : options.table == TableKind::dense) {
    return {bounds_of(program), make_dense_table(program, control), Denominators::common};
  }
  return {bounds_of(program), make_sparse_table(program, control),
          options.rules_of_format_1 ? Denominators::common : Denominators::separate};
}

std::optional<Hint> ask_for_hint(const LinearProgram& program, const SimplexOptions& options,
                                 Control& control) {
  if (!wants_hint(program, options)) return std::nullopt;
  return options.hint ? options.hint(program, control) : suggest_basis_with_clp(program, control);
}

SparseVector objective_form(const LinearProgram& program) {
  SparseVector form;
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    if (program.columns[j].cost != 0) form.push_back({j, Rational(program.columns[j].cost)});
  }
  return form;
}

}  // namespace

Simplex::Simplex(const LinearProgram& program, const SimplexOptions& options, Control& control)
    : Simplex(program, ask_for_hint(program, options, control), options, control) {}

Simplex::Simplex(const LinearProgram& program, const std::optional<Hint>& hint,
                 const SimplexOptions& options, Control& control)
    : control_(control),
      column_count_(program.columns.size()),
      options_(auxiliary_options(options)),
      solution_(make_solution(program, options, control)) {
  if (options.basis) {
    start_ = Start::given;
    solution_.start_from(*options.basis);
  } else if (hint) {
    start_ = Start::hint;
    solution_.start_from(hint->basis);
  } else {
    solution_.start_from(slack_basis(program));
  }
  set_objective(program.sense, objective_form(program));
  constant_ = Rational(program.constant);

  if (!hint) return;
  hint_denies_optimum_ = !hint->claims_optimum;
  if (hint->claims_optimum && !options.hint) {
    hint_denies_optimum_ = !refine_with_clp(program, solution_, control);
  }
}

Simplex::Simplex(Tableau tableau, const std::vector<Range>& bounds, const SimplexOptions& options,
                 Control& control)
    : control_(control),
      column_count_(tableau.column_count()),
      options_(auxiliary_options(options)),
      solution_(bounds, make_dense_table(std::move(tableau), control), Denominators::common) {
  solution_.start_from(options.basis.value_or(Basis()));
}

void Simplex::set_objective(Sense sense, const SparseVector& form) {
  ScaledVector costs = over_one_denominator(form);
  cost_scale_ = costs.denominator;
  if (sense == Sense::maximize) {
    for (IntegerTerm& term : costs.terms) term.value.negate();
    cost_scale_.negate();
  }
  constant_ = 0;
  solution_.set_costs(std::move(costs));
}

void Simplex::set_bounds(std::size_t variable, const Range& bounds) {
  solution_.set_bounds(variable, bounds);
}

// The bound is redundant if its variable cannot pass it even when it is lifted.
bool Simplex::drop_if_redundant(std::size_t variable, bool upper) {
  control_.check();
  values_.clear();
  reduced_costs_.clear();
  const Cutoff bound{variable, solution_.lift_bound(variable, place_of(upper))};
  set_objective(upper ? Sense::maximize : Sense::minimize, {{variable, 1}});
  if (!run_primal_simplex(solution_, options_, control_, bound)) return true;
  solution_.restore_bound(variable, place_of(upper), bound.value);
  return false;
}

void Simplex::restart(Sense sense, const SparseVector& form, const Hint& hint,
                      const LinearProgram& program) {
  solution_.set_costs({});
  solution_.start_from(hint.basis);
  set_objective(sense, form);
  if (hint.claims_optimum) refine_with_clp(program, solution_, control_);
}

Outcome Simplex::solve() {
  control_.check();
  values_.clear();
  reduced_costs_.clear();
  if (!find_feasible_basis()) return Outcome::infeasible;
  std::optional<IntegerTerms> ray = run_primal_simplex(solution_, options_, control_);
  if (!ray) return Outcome::optimal;
  ray_ = in_lowest_terms({std::move(*ray), 1});
  return Outcome::unbounded;
}

Outcome Simplex::solve_within(std::uint64_t& budget) {
  Outcome outcome = Outcome::unknown;
  run_within(budget, options_, std::identity(), [&] { outcome = solve(); });
  return outcome;
}

// Feasibility does not depend on the costs, so the dual method may run on any that suit it.
bool Simplex::find_feasible_basis() {
  infeasibility_ = {};
  for (std::size_t v = 0; v < solution_.size(); ++v) {
    if (!solution_.bounds(v).is_crossed()) continue;
    infeasibility_.crossed_variable = v;
    return false;
  }
  if (solution_.is_feasible()) return true;

  const bool altered = solution_.force_dual_feasibility();
  std::optional<IntegerTerms> form = run_dual_simplex(solution_, options_, control_);
  if (altered) solution_.compute_reduced_costs();
  if (!form) return true;

  std::erase_if(*form, [&](const IntegerTerm& term) { return term.index < column_count_; });
  for (IntegerTerm& term : *form) term.index -= column_count_;
  infeasibility_.farkas = in_lowest_terms({std::move(*form), 1});
  return false;
}

UnboundednessProof Simplex::unboundedness() const {
  const auto end = std::ranges::lower_bound(ray_, column_count_, {}, &Term::index);
  return {first_values(column_count_), {ray_.begin(), end}};
}

SparseVector Simplex::first_values(std::size_t count) const {
  SparseVector x;
  for (std::size_t v = 0; v < count; ++v) {
    if (!value(v).is_zero()) x.push_back({v, value(v)});
  }
  return x;
}

Rational Simplex::value_of(const SparseVector& form) const {
  Rational sum;
  for (const auto& [v, rate] : form) sum.add_product(rate, value(v));
  return sum;
}

Rational Simplex::objective() const {
  return constant_ +
         solution_.values().dot(solution_.costs()) / (solution_.bound_scale() * cost_scale_);
}

const Rational& Simplex::reduce(ReducedEntries& cache, const RunningVector& vector,
                                const Integer& scale, std::size_t variable) const {
  cache.resize(solution_.size());
  std::optional<Rational>& entry = cache[variable];
  if (!entry) {
    control_.check();
    entry = vector[variable].is_zero()
                ? Rational()
                : Rational(vector[variable], vector.denominator(variable) * scale);
  }
  return *entry;
}

const Rational& Simplex::value(std::size_t variable) const {
  return reduce(values_, solution_.values(), solution_.bound_scale(), variable);
}

double Simplex::estimate(std::size_t variable) const {
  const RunningVector& x = solution_.values();
  return estimate_quotient(x[variable], x.denominator(variable) * solution_.bound_scale());
}

std::optional<int> Simplex::log_slack(std::size_t variable, bool upper) const {
  const Integer excess = solution_.excess(variable, place_of(upper));
  return excess.is_zero()
             ? std::nullopt
             : std::optional(log_size(excess) - log_size(solution_.values().denominator(variable)));
}

const Rational& Simplex::reduced_cost(std::size_t variable) const {
  return reduce(reduced_costs_, solution_.reduced_costs(), cost_scale_, variable);
}

double Simplex::estimate_reduced_cost(std::size_t variable) const {
  const RunningVector& d = solution_.reduced_costs();
  return estimate_quotient(d[variable], d.denominator(variable) * cost_scale_);
}

ScaledVector Simplex::combine_columns(const ScaledVector& change, Selection wanted) const {
  ScaledVector result = solution_.table().combine_columns(change.terms, wanted);
  result.denominator *= change.denominator;
  return result;
}

ScaledVector Simplex::combine_rows(const ScaledVector& form, Selection wanted) const {
  ScaledVector result = solution_.table().combine_rows(form.terms, wanted);
  result.denominator *= form.denominator;
  return result;
}

SparseVector Simplex::combine_many(bool rows, const SparseVector& x) const {
  return lowest_terms_of(solution_.table().combine_many(rows, x), control_);
}

}  // namespace optface
