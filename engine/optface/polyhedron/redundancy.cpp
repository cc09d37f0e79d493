#include "optface/polyhedron/redundancy.hpp"

#include <utility>

namespace optface {
namespace {

// After this many steps of length zero in a row, Bland's rule takes over until one has length.
constexpr std::size_t kPatience = 50;

// The simplex method with bounds, with one variable of the table as the objective.
class Pusher {
 public:
  Pusher(FaceTable& table, std::size_t variable, Control& control)
      : table_(table), control_(control) {
    for (std::size_t c = 0; c < table.parameters.size(); ++c) {
      if (table.parameters[c].variable == variable) place_ = c;
    }
    for (std::size_t r = 0; r < table.forms.size(); ++r) {
      if (table.forms[r].variable != variable) continue;
      place_ = r;
      is_form_ = true;
    }
  }

  Quantity& target() { return is_form_ ? table_.forms[place_] : table_.parameters[place_]; }

  // Whether the target can pass `limit`, upward or downward. It stops short of doing so.
  bool can_pass(bool up, const Rational& limit) {
    for (std::size_t stalls = 0;;) {
      control_.check();
      const bool bland = stalls >= kPatience;
      const std::optional<Term> entering = is_form_ ? price(up, bland) : Term{place_, 1};
      if (!entering) return false;
      const bool rises = (entering->value.sign() > 0) == up;
      const Step step = table_.ratio_test(entering->index, rises,
                                          bland ? TieBreak::least_variable : TieBreak::sparsest);
      if (!step.length || *step.length * abs(entering->value) > abs(limit - target().offset)) {
        return true;
      }
      take(entering->index, rises, step);
      stalls = step.length->is_zero() ? stalls + 1 : 0;
    }
  }

 private:
  // The term of the target's form with the greatest useful rate, or with the least variable.
  std::optional<Term> price(bool up, bool bland) const {
    const Term* best = nullptr;
    for (const Term& term : table_.forms[place_].rates) {
      const Quantity& parameter = table_.parameters[term.index];
      if (parameter.is_at((term.value.sign() > 0) == up)) continue;
      if (best == nullptr || (bland ? parameter.variable < table_.parameters[best->index].variable
                                    : abs(term.value) > abs(best->value))) {
        best = &term;
      }
    }
    return best == nullptr ? std::nullopt : std::optional(*best);
  }

  void take(std::size_t c, bool rises, const Step& step) {
    table_.take(c, rises, step, control_);
    if (!step.row) return;
    control_.statistics.simplex_pivots.add();
    if (!is_form_) place_ = *step.row;  // with its bound lifted, it never leaves its row again
    is_form_ = true;
  }

  FaceTable& table_;
  Control& control_;
  std::size_t place_ = 0;  // the target's row or column
  bool is_form_ = false;
};

std::vector<Quantity> quantities_of(const FaceTable& table) {
  std::vector<Quantity> all = table.parameters;
  all.insert(all.end(), table.forms.begin(), table.forms.end());
  return all;
}

}  // namespace

void drop_redundant_bounds(FaceTable& table, Control& control) {
  for (const Quantity& quantity : quantities_of(table)) {
    Pusher pusher(table, quantity.variable, control);
    for (const bool upper : {false, true}) {
      if (!quantity.bound(upper)) continue;
      pusher.target().bound(upper).reset();
      if (pusher.can_pass(upper, *quantity.bound(upper))) {
        pusher.target().bound(upper) = quantity.bound(upper);
      }
    }
  }
  move_to_vertex(table, control);
}

}  // namespace optface
