#include "optface/polyhedron/implication.hpp"

#include "optface/lp/simplex.hpp"
#include "optface/lp/work_budget.hpp"

namespace optface {

Implications::Implications(const Polyhedron& polyhedron, Control& control)
    : polyhedron_(polyhedron), control_(control), limbs_(polyhedron.nonbasic.size()) {
  for (std::size_t v = 0; v < polyhedron.variable_count(); ++v) {
    variable_with_id_[polyhedron.variable(v).id] = v;
    if (polyhedron.variable(v).bounds.is_fixed()) equations_.push_back(v);
  }
  for (const BasicVariable& x : polyhedron.basic) {
    double& limbs = limbs_.emplace_back();
    for (const auto& [c, rate] : x.rates) {
      limbs += 1 + (rate.numerator().bits() + rate.denominator().bits()) / 32.0;
    }
  }
}

double Implications::cost(const std::vector<BoundName>& given) const {
  double limbs = 0;
  for (const std::size_t v : equations_) limbs += limbs_[v];
  for (const auto& [id, upper] : given) limbs += limbs_[variable_with_id_.at(id)];
  return limbs;
}

SparseVector Implications::slack(std::size_t variable, bool upper) const {
  const std::size_t n = polyhedron_.nonbasic.size();
  SparseVector form =
      variable < n ? SparseVector{{variable, 1}} : polyhedron_.basic[variable - n].rates;
  const Rational& bound = polyhedron_.variable(variable).bounds.end(upper).value();
  if (!bound.is_zero()) form.push_back({n, -bound});
  if (upper) negate(form);
  return form;
}

// The weights are the columns of a program with no costs, and all start in its basis.
bool Implications::prove(const std::vector<BoundName>& given, BoundName claim,
                         bool has_spare_constant) const {
  constexpr std::uint64_t kMostSteps = 8;
  const std::size_t n = polyhedron_.nonbasic.size();
  LinearProgram program;
  std::vector<std::pair<SparseVector, Interval>> weighted;
  weighted.reserve(given.size() + equations_.size());
  for (const auto& [id, upper] : given) {
    weighted.emplace_back(slack(variable_with_id_.at(id), upper), Interval{0, {}});
  }
  for (const std::size_t v : equations_) weighted.emplace_back(slack(v, false), Interval());
  const SparseVector target = slack(variable_with_id_.at(claim.first), claim.second);

  constexpr std::size_t kUnused = -1;
  std::vector<std::size_t> row_of(n + 1, kUnused);
  row_of[n] = 0;
  for (const Term& term : target) row_of[term.index] = 0;
  for (const auto& [form, weights] : weighted) {
    for (const Term& term : form) row_of[term.index] = 0;
  }
  for (std::size_t& row : row_of) {
    if (row == kUnused) continue;
    row = program.rows.size();
    program.rows.push_back({"", {0, 0}});
  }
  for (const auto& [c, value] : target)
    program.rows[row_of[c]].bounds = {value.to_mpq(), value.to_mpq()};
  program.rows.back().bounds.lower.reset();
  for (auto& [form, weights] : weighted) {
    program.columns.push_back({"", std::move(weights), 0, {}});
    auto& entries = program.columns.back().entries;
    entries.reserve(form.size());
    for (const auto& [c, value] : form) entries.push_back({row_of[c], value.to_mpq()});
  }

  SimplexOptions options{.basis = Basis(program.columns.size(), Place::basic),
                         .use_hint = HintUse::never};
  if (has_spare_constant) {
    options.basis->resize(program.columns.size() + program.rows.size(), Place::upper);
    options.basis->back() = Place::basic;
  }
  std::uint64_t steps = kMostSteps;
  Outcome outcome = Outcome::unknown;
  run_within(
      steps, options, [](std::uint64_t) { return std::uint64_t{1}; },
      [&] { outcome = Simplex(program, options, control_).solve(); });
  return outcome == Outcome::optimal;
}

}  // namespace optface
