#include "optface/lp/standard_form.hpp"

#include <vector>

namespace optface {

Climb::Climb(Tableau& table, std::size_t constrained, Row objective, int sign, Control& control)
    : table_(table),
      objective_(objective),
      sign_(sign),
      control_(control),
      ratio_test_(table, constrained) {}

std::optional<Climb::Step> Climb::next() {
  // Roughly the steepest edge: the gain relative to the largest entry of its column. On a long
  // climb every other choice is scrambled, since deformed cubes mislead any fixed rule.
  ++steps_;
  const bool scramble = steps_ > table_.column_count() && steps_ % 2 == 0;
  std::optional<Col> best;
  int best_slope = 0;
  for (const Col c : table_.directions()) {
    const Integer& gain = table_.at(objective_, c);
    if (gain.sign() != sign_) continue;
    const int slope =
        scramble ? static_cast<int>(scrambler_()) : gain.bits() - table_.column(c).bits;
    if (!best || slope > best_slope) {
      best = c;
      best_slope = slope;
    }
  }
  if (!best) return std::nullopt;
  return Step{*best, ratio_test_.leaving_row(*best)};
}

void Climb::take(const Step& step) {
  control_.check();
  control_.statistics.simplex_pivots.add();
  table_.exchange(*step.leaving, step.entering);
  ratio_test_.update();
}

// Raises one negative row at a time, and keeps every row that is nonnegative so.
bool make_feasible(Tableau& table, std::size_t constrained, Control& control) {
  const auto is_negative = [&](Row r) { return table.at(r, kConstant).sign() < 0; };
  std::size_t satisfied = 0;
  while (true) {
    for (const Row r : IndexRange<Row>(satisfied, constrained)) {
      if (!is_negative(r)) table.swap_rows(r, Row(satisfied++));
    }
    if (satisfied == constrained) return true;
    const Row violated(satisfied);
    Climb climb(table, satisfied, violated, 1, control);
    while (is_negative(violated)) {
      const std::optional<Climb::Step> step = climb.next();
      if (!step) return false;
      climb.take({step->entering, step->leaving.value_or(violated)});
    }
  }
}

bool maximize(Tableau& table, std::size_t constrained, Row objective, Control& control) {
  Climb climb(table, constrained, objective, 1, control);
  while (const std::optional<Climb::Step> step = climb.next()) {
    if (!step->leaving) return false;
    climb.take(*step);
  }
  return true;
}

bool is_bounded(const Tableau& table, Var variable, Control& control) {
  Tableau extended = table.with_copy_of(variable);
  return maximize(extended, table.row_count(), Row(table.row_count()), control);
}

Tableau leading_rows(const Tableau& table, std::size_t count) {
  return table.select(IndexRange<Row>(0, count).to_vector(), table.columns().to_vector());
}

}  // namespace optface
