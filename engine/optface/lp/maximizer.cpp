#include "optface/lp/maximizer.hpp"

#include <utility>

#include "optface/lp/hint/policy.hpp"

namespace optface {
namespace {

// So many exact pivots cost less than solving for a suggested basis afresh.
constexpr std::size_t kFewExchanges = 3;

// The guide takes the place of Clp's first hint.
SimplexOptions without_clp(SimplexOptions options) {
  if (!options.hint) options.use_hint = HintUse::never;
  return options;
}

std::size_t exchanges_between(const Basis& from, const Basis& to) {
  std::size_t count = 0;
  for (std::size_t v = 0; v < to.size(); ++v) {
    count += to[v] != from[v] && to[v] != Place::basic ? 1 : 0;
  }
  return count;
}

}  // namespace

Maximizer::Maximizer(const LinearProgram& constraints, const SimplexOptions& start,
                     Control& control)
    : constraints_(constraints), options_(without_clp(start)), control_(control) {
  if (start.hint || !wants_hint(constraints, start)) return;
  guide_.emplace(constraints, control);
  point_.emplace(constraints, control);
}

bool Maximizer::search(const SparseVector& form, Goal goal) {
  std::optional<OptimumGuess> guess = guide_ ? guide_->suggest(form) : std::nullopt;
  const bool may_follow = goal != Goal::basis && guess && guess->hint.claims_optimum;
  if (may_follow && confirm(form, *guess, goal == Goal::maximum)) return true;

  ended_in_simplex_ = true;
  if (!simplex_) last_hint_ = simplex_.emplace(constraints_, options_, control_).basis();
  for (const auto& [v, bounds] : std::exchange(new_bounds_, {})) simplex_->set_bounds(v, bounds);
  if (guess && exchanges_between(last_hint_, guess->hint.basis) > kFewExchanges) {
    simplex_->restart(Sense::maximize, form, guess->hint, constraints_);
  } else {
    simplex_->set_objective(Sense::maximize, form);
  }
  if (guess) last_hint_ = std::move(guess->hint.basis);
  return simplex_->solve() == Outcome::optimal;
}

void Maximizer::set_bounds(std::size_t variable, const Range& bounds) {
  new_bounds_[variable] = bounds;
  if (!guide_) return;
  if (std::exchange(ended_in_simplex_, false)) point_->assign(*simplex_);
  guide_->set_bounds(variable, bounds);
  point_->set_bounds(variable, bounds);
}

bool Maximizer::confirm(const SparseVector& form, const OptimumGuess& guess, bool needs_proof) {
  if (std::exchange(ended_in_simplex_, false)) point_->assign(*simplex_);
  if (!point_->follow(guess)) return false;
  if (!needs_proof) return true;
  std::optional<ScaledVector> multipliers = point_->multipliers(form, guess);
  if (multipliers) multipliers_ = std::move(*multipliers);
  return multipliers.has_value();
}

const Rational& Maximizer::value(std::size_t column) const {
  return ended_in_simplex_ ? simplex_->value(column) : point_->value(column);
}

Rational Maximizer::value_of(const SparseVector& form) const {
  return evaluate_form(form, [this](std::size_t j) -> const Rational& { return value(j); });
}

bool Maximizer::is_at(std::size_t variable, bool upper) const {
  if (!ended_in_simplex_) return point_->is_at(variable, upper);
  return upper ? simplex_->is_at_upper(variable) : simplex_->is_at_lower(variable);
}

bool Maximizer::is_at_vertex() const {
  for (std::size_t v = 0; v < simplex_->basis().size(); ++v) {
    if (!simplex_->is_basic(v) && !is_at(v, false) && !is_at(v, true)) return false;
  }
  return true;
}

double Maximizer::estimate(std::size_t column) const {
  return ended_in_simplex_ ? simplex_->estimate(column) : point_->estimate(column);
}

SparseVector Maximizer::multipliers() const {
  SparseVector y;
  if (!ended_in_simplex_) {
    y = in_lowest_terms(multipliers_, control_);
    sort_terms(y);
    return y;
  }
  for (std::size_t i = 0; i < constraints_.rows.size(); ++i) {
    const std::size_t v = constraints_.columns.size() + i;
    if (!simplex_->has_zero_reduced_cost(v)) y.push_back({i, simplex_->reduced_cost(v)});
  }
  return y;
}

}  // namespace optface
