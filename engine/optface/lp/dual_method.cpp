#include <algorithm>
#include <utility>

#include "optface/lp/methods.hpp"
#include "optface/lp/pivot_rules.hpp"
#include "optface/lp/pricing.hpp"

namespace optface {
namespace {

class DualSimplex {
 public:
  DualSimplex(BasicSolution& solution, const SimplexOptions& options)
      : solution_(solution),
        work_(solution, options),
        pricing_(solution, true),
        stall_(solution, options.perturb) {}

  std::optional<IntegerTerms> run(Control& control) {
    while (const std::optional<Violation> leaving = price()) {
      control.check();
      // With this sign, the form must be made smaller for the head to reach its bound.
      TableLine row = solution_.row(leaving->variable);
      if (leaving->bound == Place::upper) {
        for (IntegerTerm& term : row.terms) term.value.negate();
      }
      std::vector<std::size_t> passed;
      const std::optional<Blocker> blocker = ratio_test(row, leaving->bound, passed);
      work_.step_along(row);
      if (!blocker) return std::move(row.terms);

      stall_.step(row, *blocker, solution_.bounds(blocker->variable).is_free());
      solution_.flip(passed);
      const TableLine column = solution_.column(blocker->variable);
      pricing_.pivot(row, column, leaving->bound);
      control.statistics.simplex_pivots.add();
    }
    return std::nullopt;
  }

 private:
  struct Violation {
    std::size_t variable;
    Place bound;
  };

  std::optional<Violation> price() const {
    std::optional<Violation> best;
    int best_score = 0;
    for (std::size_t v = 0; v < solution_.size(); ++v) {
      const std::optional<Place> bound = solution_.violated_bound(v);
      if (!bound) continue;
      if (stall_.needs_blands_rule()) return Violation{v, *bound};
      const int score =
          pricing_.score(v, solution_.excess(v, *bound), solution_.values().denominator(v));
      if (!best || score > best_score) {
        best = {v, *bound};
        best_score = score;
      }
    }
    return best;
  }

  // The variables that can move the head of `row` towards its bound.
  std::vector<Blocker> blockers(const TableLine& row) {
    std::vector<Blocker> result;
    for (const auto& [v, rate] : row.terms) {
      if (v == row.head() || !solution_.can_move(v, -rate.sign())) continue;
      const Integer& cost = solution_.reduced_costs()[v];
      if (cost.is_zero()) stall_.begin([this](std::size_t u) { return costly_sign(u); });
      result.emplace_back(v, cost, solution_.reduced_costs().denominator(v), rate);
    }
    return result;
  }

  // The long step: passes each blocker that can cross its whole range and leave the head short of
  // its bound. Returns nothing if even all of them together do so.
  std::optional<Blocker> ratio_test(const TableLine& row, Place bound,
                                    std::vector<std::size_t>& passed) {
    std::vector<Blocker> heap = blockers(row);
    const auto later = [this](const Blocker& a, const Blocker& b) { return stall_.precedes(b, a); };
    std::make_heap(heap.begin(), heap.end(), later);

    const Integer shortfall = abs(solution_.excess(row.head(), bound) * row.terms.back().value);
    Integer covered;
    for (; !heap.empty(); heap.pop_back()) {
      std::pop_heap(heap.begin(), heap.end(), later);
      Blocker& next = heap.back();
      const IntegerBounds& bounds = solution_.bounds(next.variable);
      if (!bounds.is_boxed() || stall_.stops_at_once(next)) return std::move(next);
      covered.add_product(abs(*next.rate), *bounds.upper - *bounds.lower);
      if (covered * solution_.values().denominator(row.head()) >= shortfall) return std::move(next);
      passed.push_back(next.variable);
    }
    return std::nullopt;
  }

  std::optional<int> costly_sign(std::size_t v) const {
    if (!solution_.reduced_costs()[v].is_zero() || solution_.bounds(v).is_fixed()) {
      return std::nullopt;
    }
    const Place place = solution_.places()[v];
    if (place == Place::lower) return 1;
    return place == Place::upper ? -1 : 0;
  }

  BasicSolution& solution_;
  WorkReport work_;
  Pricing pricing_;
  Stall stall_;
};

}  // namespace

std::optional<IntegerTerms> run_dual_simplex(BasicSolution& solution, const SimplexOptions& options,
                                             Control& control) {
  return DualSimplex(solution, options).run(control);
}

}  // namespace optface
