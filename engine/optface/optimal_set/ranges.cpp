#include "optface/optimal_set/ranges.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <mutex>
#include <utility>

#include "optface/linear_algebra/components.hpp"
#include "optface/lp/maximizer.hpp"
#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {
namespace {

Interval to_interval(const Range& range) {
  Interval interval;
  if (range.lower) interval.lower = range.lower->to_mpq();
  if (range.upper) interval.upper = range.upper->to_mpq();
  return interval;
}

// The bounded variables that are not coordinates, by variable, as forms in the varying coordinates:
// a row of A on the primal side, and minus a column on the dual.
std::map<std::size_t, SparseVector> constraint_forms(const TableSide& side,
                                                     const std::vector<std::size_t>& varying) {
  const LinearProgram& model = side.program();
  const std::size_t n = model.columns.size();
  const bool primal = side.side() == Side::primal;
  std::vector<std::optional<std::size_t>> place(primal ? n : model.rows.size());
  for (std::size_t k = 0; k < varying.size(); ++k) place[varying[k]] = k;

  std::map<std::size_t, SparseVector> forms;
  for (std::size_t j = 0; j < n; ++j) {
    for (const LinearProgram::Entry& entry : model.columns[j].entries) {
      const std::optional<std::size_t>& k = place[primal ? j : entry.row];
      if (!k) continue;
      const Rational rate(entry.value);
      forms[primal ? n + entry.row : j].push_back({*k, primal ? rate : -rate});
    }
  }
  std::erase_if(forms, [&](const auto& form) { return side.is_free(form.first); });
  return forms;
}

// The offsets' bounds, as bounds on the values.
Range moved(Range bounds, const Rational& origin) {
  if (bounds.lower) *bounds.lower += origin;
  if (bounds.upper) *bounds.upper += origin;
  return bounds;
}

// The bounds on a form in the varying coordinates. One that a relative-interior point meets holds
// as an equation on the whole set, and saying so spares the simplex method many idle steps.
Range form_bounds(const TableSide& side, const Summary& summary,
                  const std::vector<Rational>& origin, std::size_t variable,
                  const SparseVector& form) {
  Rational at_origin;
  Rational inside;
  for (const auto& [k, rate] : form) {
    at_origin.add_product(rate, origin[summary.varying[k]]);
    inside.add_product(rate, summary.interior[summary.varying[k]]);
  }
  Range bounds = moved(side.quantity(variable).bounds, at_origin);
  if (bounds.lower == inside || bounds.upper == inside) return {inside, inside};
  return bounds;
}

// Narrows the bounds on x by those on rate * x.
void narrow(Range& bounds, const Rational& rate, Range multiple) {
  if (rate.sign() < 0) std::swap(multiple.lower, multiple.upper);
  if (multiple.lower) {
    const Rational lower = *multiple.lower / rate;
    bounds.lower = std::max(lower, bounds.lower.value_or(lower));
  }
  if (multiple.upper) {
    const Rational upper = *multiple.upper / rate;
    bounds.upper = std::min(upper, bounds.upper.value_or(upper));
  }
}

struct End {
  std::size_t column;
  bool upper;
};

// The ends of one problem's ranges, and which of them are still open. Threads share it.
//
// One linear program often settles many: each column that it leaves at a bound has that end, and
// each that its ray moves has none.
class RangeEnds {
 public:
  RangeEnds(const RangeProblem& problem, std::vector<std::optional<Range>>& ranges)
      : problem_(problem), ranges_(ranges), columns_(problem.places.size()) {
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      if (!problem.on_a_line[j]) continue;
      for (const bool upper : {false, true}) settle({j, upper}, std::nullopt);
    }
  }

  // An open end that nobody works on: the one that seems nearest to where `simplex` stands, as a
  // share of the column's values so far.
  std::optional<End> take(const Simplex* simplex) {
    const std::lock_guard lock(mutex_);
    std::optional<End> nearest;
    double least = 0;
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      Column& column = columns_[j];
      if (column.states[0] != State::open && column.states[1] != State::open) continue;
      const double share = simplex != nullptr ? column.observe(simplex->estimate(j)) : 0.5;
      for (const bool upper : {false, true}) {
        const double distance = upper ? 1 - share : share;
        if (column.states[upper] != State::open || (nearest && distance >= least)) continue;
        nearest = {j, upper};
        least = distance;
      }
    }
    if (nearest) columns_[nearest->column].states[nearest->upper] = State::taken;
    return nearest;
  }

  // `simplex` has sought this end.
  void enter(End end, const Simplex& simplex, bool bounded) {
    std::optional<Rational> value;
    if (bounded) value = simplex.value(end.column);
    const std::lock_guard lock(mutex_);
    settle(end, std::move(value));
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const Interval& bounds = problem_.constraints.columns[j].bounds;
      if (is_open({j, false}) && simplex.is_at_lower(j))
        settle({j, false}, Rational(*bounds.lower));
      if (is_open({j, true}) && simplex.is_at_upper(j)) settle({j, true}, Rational(*bounds.upper));
    }
    if (bounded) return;
    for (const auto& [j, rate] : simplex.ray()) {
      if (is_open({j, rate.sign() > 0})) settle({j, rate.sign() > 0}, std::nullopt);
    }
  }

 private:
  enum class State { open, taken, settled };

  struct Column {
    // Where x lies between the least and the greatest value seen, from 0 to 1.
    double observe(double x) {
      least = std::min(least, x);
      greatest = std::max(greatest, x);
      return least < greatest ? (x - least) / (greatest - least) : 0.5;
    }

    std::array<State, 2> states{};
    Range range;
    double least = HUGE_VAL;
    double greatest = -HUGE_VAL;
  };

  bool is_open(End end) const { return columns_[end.column].states[end.upper] == State::open; }

  void settle(End end, std::optional<Rational> value) {
    Column& column = columns_[end.column];
    (end.upper ? column.range.upper : column.range.lower) = std::move(value);
    column.states[end.upper] = State::settled;
    if (column.states[!end.upper] == State::settled) {
      ranges_[problem_.places[end.column]] = std::move(column.range);
    }
  }

  const RangeProblem& problem_;
  std::vector<std::optional<Range>>& ranges_;
  std::vector<Column> columns_;
  std::mutex mutex_;
};

}  // namespace

std::vector<RangeProblem> range_problems(const TableSide& side, const Summary& summary,
                                         const Control& control) {
  const std::vector<std::size_t>& varying = summary.varying;
  const std::map<std::size_t, SparseVector> forms = constraint_forms(side, varying);
  Components components(varying.size());
  for (const auto& [variable, form] : forms) {
    for (const Term& term : form) components.join(form.front().index, term.index);
  }

  const std::vector<Rational> origin = side.point();
  std::vector<bool> on_a_line(origin.size());
  for (const SparseVector& line : summary.lines) {
    for (const Term& term : line) on_a_line[term.index] = true;
  }
  std::vector<RangeProblem> problems;
  std::vector<std::size_t> problem_of(varying.size());
  std::vector<std::size_t> column_of(varying.size());
  std::vector<Range> bounds(varying.size());
  const std::size_t first = side.side() == Side::primal ? 0 : side.program().columns.size();
  for (const std::vector<std::size_t>& places : components.groups()) {
    RangeProblem& problem = problems.emplace_back(RangeProblem{{}, places, {}});
    problem.constraints.columns.resize(places.size());
    for (const std::size_t k : places) {
      problem_of[k] = problems.size() - 1;
      column_of[k] = problem.on_a_line.size();
      problem.on_a_line.push_back(on_a_line[varying[k]]);
      bounds[k] = moved(side.quantity(first + varying[k]).bounds, origin[varying[k]]);
    }
  }

  for (const auto& [variable, form] : forms) {
    control.check();
    Range row = form_bounds(side, summary, origin, variable, form);
    if (form.size() == 1) {
      narrow(bounds[form[0].index], form[0].value, std::move(row));
      continue;
    }
    LinearProgram& program = problems[problem_of[form[0].index]].constraints;
    for (const auto& [k, rate] : form) {
      program.columns[column_of[k]].entries.push_back({program.rows.size(), rate.to_mpq()});
    }
    program.rows.push_back({"", to_interval(row)});
  }
  for (std::size_t k = 0; k < varying.size(); ++k) {
    problems[problem_of[k]].constraints.columns[column_of[k]].bounds = to_interval(bounds[k]);
  }
  return problems;
}

void find_ranges(const RangeProblem& problem, const SimplexOptions& start,
                 std::vector<std::optional<Range>>& ranges, Control& control) {
  constexpr std::size_t kWorthAThread = 100;  // columns
  RangeEnds ends(problem, ranges);
  std::function<void()> work;
  TaskGroup threads(thread_pool_of(control), Grain::walk);
  work = [&] {
    std::optional<Maximizer> maximizer;
    while (const std::optional<End> end = ends.take(maximizer ? &maximizer->simplex() : nullptr)) {
      control.set_phase("finding ranges");
      if (threads.has_failed()) return;
      if (problem.places.size() >= kWorthAThread && threads.has_idle_thread()) threads.spawn(work);
      if (!maximizer) maximizer.emplace(problem.constraints, start, control);
      const bool bounded = maximizer->maximize({{end->column, end->upper ? 1 : -1}});
      ends.enter(*end, maximizer->simplex(), bounded);
    }
  };
  threads.run_and_wait(work);
}

}  // namespace optface
