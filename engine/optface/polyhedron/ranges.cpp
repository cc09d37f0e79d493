#include "optface/polyhedron/ranges.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <utility>

#include "optface/lp/maximizer.hpp"
#include "optface/polyhedron/programs.hpp"
#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {
namespace {

// The ends of the ranges, and which of them are still open. Threads share it.
//
// One linear program often settles many: a coordinate whose only variable it leaves at a bound has
// that end, and one that its ray moves has none.
class RangeEnds {
 public:
  struct End {
    std::size_t place;  // in coordinates_
    bool upper;
  };

  RangeEnds(const Polyhedron& polyhedron, const std::vector<bool>& is_on_line,
            const std::function<void(std::size_t, Range)>& report)
      : origin_(polyhedron.origin), report_(report) {
    for (auto& [index, form] : coordinate_forms(polyhedron)) {
      coordinates_.push_back({index, std::move(form)});
      if (!is_on_line[index]) continue;
      for (const bool upper : {false, true}) settle({coordinates_.size() - 1, upper}, std::nullopt);
    }
  }

  // An open end that nobody works on: the one that seems nearest to where `simplex` stands, as a
  // share of the coordinate's values so far.
  std::optional<End> take(const Simplex* simplex) {
    const std::lock_guard lock(mutex_);
    std::optional<End> nearest;
    double least = 0;
    for (std::size_t k = 0; k < coordinates_.size(); ++k) {
      if (!is_open({k, false}) && !is_open({k, true})) continue;
      const double share = simplex != nullptr ? coordinates_[k].observe(*simplex) : 0.5;
      for (const bool upper : {false, true}) {
        const double distance = upper ? 1 - share : share;
        if (!is_open({k, upper}) || (nearest && distance >= least)) continue;
        nearest = {k, upper};
        least = distance;
      }
    }
    if (nearest) coordinates_[nearest->place].states[nearest->upper] = State::taken;
    return nearest;
  }

  // The form whose maximum gives this end.
  SparseVector objective(End end) const {
    SparseVector form = coordinates_[end.place].form;
    if (!end.upper) negate(form);
    return form;
  }

  // `simplex` has sought this end.
  void enter(End end, const Simplex& simplex, bool bounded) {
    std::optional<Rational> value;
    if (bounded) value = simplex.value_of(coordinates_[end.place].form);
    const std::lock_guard lock(mutex_);
    settle(end, std::move(value));
    for (std::size_t k = 0; k < coordinates_.size(); ++k) {
      const SparseVector& form = coordinates_[k].form;
      for (const bool upper : {false, true}) {
        if (!is_open({k, upper})) continue;
        const int sign = upper ? 1 : -1;
        const auto& [v, rate] = form.front();
        if (form.size() == 1 &&
            (rate.sign() == sign ? simplex.is_at_upper(v) : simplex.is_at_lower(v))) {
          settle({k, upper}, simplex.value_of(form));
        } else if (!bounded && dot(form, simplex.ray()).sign() == sign) {
          settle({k, upper}, std::nullopt);
        }
      }
    }
  }

 private:
  enum class State { open, taken, settled };

  struct Coordinate {
    // Where its first term lies between the least and the greatest value seen, from 0 to 1.
    double observe(const Simplex& simplex) {
      const double x = simplex.estimate(form.front().index) * form.front().value.sign();
      least = std::min(least, x);
      greatest = std::max(greatest, x);
      return least < greatest ? (x - least) / (greatest - least) : 0.5;
    }

    std::size_t index;
    SparseVector form;
    std::array<State, 2> states{};
    Range range{};
    double least = HUGE_VAL;
    double greatest = -HUGE_VAL;
  };

  bool is_open(End end) const { return coordinates_[end.place].states[end.upper] == State::open; }

  void settle(End end, std::optional<Rational> value) {
    Coordinate& x = coordinates_[end.place];
    x.range.end(end.upper) = std::move(value);
    x.states[end.upper] = State::settled;
    if (x.states[!end.upper] != State::settled) return;
    if (const Rational* shift = find_entry(origin_, x.index)) x.range += *shift;
    report_(x.index, std::move(x.range));
  }

  const SparseVector& origin_;
  const std::function<void(std::size_t, Range)>& report_;
  std::vector<Coordinate> coordinates_;
  std::mutex mutex_;
};

}  // namespace

std::map<std::size_t, SparseVector> coordinate_forms(const Polyhedron& polyhedron) {
  std::map<std::size_t, SparseVector> forms;
  for (const Col c : polyhedron.columns()) {
    for (const auto& [i, rate] : polyhedron[c].direction) forms[i].push_back({c.index, rate});
  }
  return forms;
}

void find_ranges(const Polyhedron& polyhedron, const std::vector<bool>& is_on_line,
                 const std::function<void(std::size_t, Range)>& report,
                 const SimplexOptions& options, Control& control) {
  constexpr std::size_t kWorthAThread = 100;  // columns
  const LinearProgram constraints = constraints_of(polyhedron);
  RangeEnds ends(polyhedron, is_on_line, report);
  std::function<void()> work;
  TaskGroup threads(thread_pool_of(control), Grain::walk);
  work = [&] {
    std::optional<Maximizer> maximizer;
    while (const auto end = ends.take(maximizer ? &maximizer->simplex() : nullptr)) {
      control.set_phase("finding ranges");
      if (threads.has_failed()) return;
      if (constraints.columns.size() >= kWorthAThread && threads.has_idle_thread()) {
        threads.spawn(work);
      }
      if (!maximizer) maximizer.emplace(constraints, options, control);
      const bool bounded = maximizer->maximize(ends.objective(*end));
      ends.enter(*end, maximizer->simplex(), bounded);
    }
  };
  threads.run_and_wait(work);
}

}  // namespace optface
