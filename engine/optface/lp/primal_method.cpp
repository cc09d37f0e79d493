#include <algorithm>
#include <utility>

#include "optface/lp/methods.hpp"
#include "optface/lp/pivot_rules.hpp"
#include "optface/lp/pricing.hpp"

namespace optface {
namespace {

class PrimalSimplex {
 public:
  PrimalSimplex(BasicSolution& solution, const SimplexOptions& options)
      : solution_(solution),
        work_(solution, options),
        pricing_(solution, false),
        stall_(solution, options.perturb) {}

  std::optional<IntegerTerms> run(const std::optional<Cutoff>& cutoff, Control& control) {
    while (const std::optional<std::size_t> entering = price()) {
      control.check();
      TableLine column = solution_.column(*entering);
      if (solution_.reduced_costs()[*entering].sign() > 0) {
        for (IntegerTerm& term : column.terms) term.value.negate();
      }
      const std::optional<Blocker> blocker = ratio_test(column);
      work_.step_along(column);
      if (!blocker || (cutoff && passes(*cutoff, column, *blocker))) return std::move(column.terms);
      advance(column, *blocker);
      control.statistics.simplex_pivots.add();
    }
    return std::nullopt;
  }

 private:
  static Place bound_ahead(const Integer& rate) {
    return rate.sign() > 0 ? Place::upper : Place::lower;
  }

  std::optional<std::size_t> price() const {
    std::optional<std::size_t> best;
    int best_score = 0;
    const RunningVector& costs = solution_.reduced_costs();
    for (std::size_t v = 0; v < solution_.size(); ++v) {
      if (!solution_.improves(v)) continue;
      if (stall_.needs_blands_rule()) return v;
      const int score = pricing_.score(v, costs[v], costs.denominator(v));
      if (!best || score > best_score) {
        best = v;
        best_score = score;
      }
    }
    return best;
  }

  std::optional<Blocker> ratio_test(const TableLine& column) {
    std::optional<Blocker> first;
    for (const auto& [v, rate] : column.terms) {
      if (first && first->gap.is_zero() && !stall_.has_zero_gap(v)) continue;
      const IntegerBounds& bounds = solution_.bounds(v);
      if (!(rate.sign() > 0 ? bounds.upper : bounds.lower)) continue;
      Blocker blocker(v, solution_.excess(v, bound_ahead(rate)), solution_.values().denominator(v),
                      rate);
      if (blocker.gap.is_zero()) stall_.begin([this](std::size_t u) { return inward_sign(u); });
      if (!first || stall_.precedes(blocker, *first)) first = std::move(blocker);
    }
    return first;
  }

  bool passes(const Cutoff& cutoff, const TableLine& column, const Blocker& blocker) const {
    const std::size_t v = cutoff.variable;
    const Integer& denominator = solution_.values().denominator(v);
    const Integer gap = solution_.values()[v] - cutoff.value * denominator;
    return Blocker(v, gap, denominator, column.at(v)).compare(blocker) < 0;
  }

  std::optional<int> inward_sign(std::size_t v) const {
    const int at_lower = solution_.is_at(v, Place::lower) ? 1 : 0;
    const int at_upper = solution_.is_at(v, Place::upper) ? 1 : 0;
    if (at_lower + at_upper == 0) return std::nullopt;
    return solution_.is_basic(v) ? at_lower - at_upper : 0;
  }

  void advance(const TableLine& column, const Blocker& blocker) {
    const std::size_t leaving = blocker.variable;
    const Place bound = bound_ahead(*blocker.rate);
    stall_.step(column, blocker, solution_.bounds(leaving).is_fixed());
    if (leaving == column.head()) {
      solution_.move_to_bound(column, leaving, bound);
      return;
    }
    const TableLine row = solution_.row(leaving);
    pricing_.pivot(row, column, bound);
  }

  BasicSolution& solution_;
  WorkReport work_;
  Pricing pricing_;
  Stall stall_;
};

}  // namespace

std::optional<IntegerTerms> run_primal_simplex(BasicSolution& solution,
                                               const SimplexOptions& options, Control& control,
                                               const std::optional<Cutoff>& cutoff) {
  return PrimalSimplex(solution, options).run(cutoff, control);
}

}  // namespace optface
