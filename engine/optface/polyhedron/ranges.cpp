#include "optface/polyhedron/ranges.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <utility>

#include "optface/lp/maximizer.hpp"
#include "optface/polyhedron/presolve.hpp"
#include "optface/polyhedron/programs.hpp"
#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {
namespace {

// The ends of the ranges, and which of them are still open. Threads share it.
//
// One linear program often settles many: a column that it leaves at a bound has that end, and a
// form that its ray moves has none.
class RangeEnds {
 public:
  struct End {
    std::size_t place;  // in targets_
    bool upper;
  };

  // `coordinates` are those to be reported.
  RangeEnds(const Polyhedron& polyhedron, const std::vector<std::size_t>& coordinates,
            const RangeRequest& request)
      : polyhedron_(polyhedron), request_(request) {
    std::map<std::size_t, SparseVector> forms = coordinate_forms(polyhedron);
    std::map<SparseVector, std::size_t, FormOrder> places;
    for (const std::size_t index : coordinates) {
      const SparseVector& form = forms[index];
      if (request.is_on_line != nullptr && (*request.is_on_line)[index]) {
        request.report(index, {});
      } else if (form.empty()) {
        report({index, 1}, {0, 0});
      } else {
        const auto [place, is_new] = places.try_emplace(normalized(form), targets_.size());
        if (is_new) targets_.emplace_back(place->first);
        targets_[place->second].coordinates.push_back(
            {index, form[0].value / place->first[0].value});
      }
    }
    for (std::size_t k = 0; k < targets_.size(); ++k) {
      open_.push_back({k, false});
      open_.push_back({k, true});
    }
  }

  // An open end that nobody works on: the one that seems nearest to where `maximizer` stands, as a
  // share of the form's values so far.
  std::optional<End> take(const Maximizer* maximizer) {
    std::vector<double> point(maximizer != nullptr ? polyhedron_.nonbasic.size() : 0);
    for (std::size_t c = 0; c < point.size(); ++c) point[c] = maximizer->estimate(c);
    const std::lock_guard lock(mutex_);
    if (open_.empty()) return std::nullopt;
    auto nearest = open_.begin();
    double least = HUGE_VAL;
    for (auto end = open_.begin(); maximizer != nullptr && end != open_.end(); ++end) {
      const double share = targets_[end->place].observe(point);
      if (const double distance = end->upper ? 1 - share : share; distance < least) {
        nearest = end;
        least = distance;
      }
    }
    const End end = *nearest;
    open_.erase(nearest);
    return end;
  }

  // The form whose maximum gives this end.
  SparseVector objective(End end) const {
    SparseVector form = targets_[end.place].form;
    if (!end.upper) negate(form);
    return form;
  }

  // The sum of the objectives of the open ends on this side that may be a column's own bound.
  SparseVector towards_bounds(bool upper) {
    const std::lock_guard lock(mutex_);
    SparseVector sum;
    for (const End end : open_) {
      const std::optional<std::size_t> c = targets_[end.place].column();
      if (end.upper != upper || !c || !polyhedron_.nonbasic[*c].bounds.end(upper)) continue;
      sum.push_back({*c, upper ? 1 : -1});
    }
    sort_terms(sum);
    return sum;
  }

  // `maximizer` has sought this end.
  void enter(End end, const Maximizer& maximizer, bool bounded) {
    std::optional<Rational> value;
    if (bounded) value = maximizer.value_of(targets_[end.place].form);
    RangeWitness witness = witness_at(maximizer, bounded);
    const std::lock_guard lock(mutex_);
    if (bounded && request_.witness) witness.multipliers = maximizer.multipliers();
    settle(end, std::move(value), witness);
    witness.multipliers.clear();
    if (!bounded) settle_by_ray(witness);
    witness.ray.clear();
    settle_at_bounds(maximizer, witness);
  }

  // `maximizer` is at some feasible point. Returns how many ends that settles.
  std::size_t enter(const Maximizer& maximizer) {
    const RangeWitness witness = witness_at(maximizer, true);
    const std::lock_guard lock(mutex_);
    return settle_at_bounds(maximizer, witness);
  }

 private:
  // A form whose range is sought, and the coordinates that are multiples of it.
  struct Target {
    explicit Target(SparseVector rates) : form(std::move(rates)) {
      for (const auto& [c, rate] : form) rounded.emplace_back(c, estimate_of(rate));
    }
    // If it has only one.
    std::optional<std::size_t> column() const {
      return form.size() == 1 ? std::optional(form[0].index) : std::nullopt;
    }
    // Where it lies between the least and the greatest value seen, from 0 to 1.
    double observe(const std::vector<double>& point) {
      double x = 0;
      for (const auto& [c, rate] : rounded) x += rate * point[c];
      least = std::min(least, x);
      greatest = std::max(greatest, x);
      return least < greatest ? (x - least) / (greatest - least) : 0.5;
    }

    SparseVector form;  // normalized
    std::vector<std::pair<std::size_t, double>> rounded;
    std::vector<Term> coordinates;
    Range range{};
    int settled_ends = 0;
    double least = HUGE_VAL;
    double greatest = -HUGE_VAL;
  };

  // With no multipliers, and with the point only if it was asked for.
  RangeWitness witness_at(const Maximizer& maximizer, bool bounded) const {
    const std::size_t n = polyhedron_.nonbasic.size();
    RangeWitness witness;
    for (std::size_t c = 0; request_.witness && c < n; ++c) {
      if (!maximizer.value(c).is_zero()) witness.point.push_back({c, maximizer.value(c)});
    }
    if (bounded) return witness;
    const SparseVector& ray = maximizer.ray();
    witness.ray = {ray.begin(), std::ranges::lower_bound(ray, n, {}, &Term::index)};
    return witness;
  }

  std::size_t settle_at_bounds(const Maximizer& maximizer, const RangeWitness& witness) {
    return std::erase_if(open_, [&](End end) {
      const std::optional<std::size_t> c = targets_[end.place].column();
      if (!c || !maximizer.is_at(*c, end.upper)) return false;
      settle(end, polyhedron_.nonbasic[*c].bounds.end(end.upper), witness);
      return true;
    });
  }

  void settle_by_ray(const RangeWitness& witness) {
    std::erase_if(open_, [&](End end) {
      if (dot(targets_[end.place].form, witness.ray).sign() != (end.upper ? 1 : -1)) return false;
      settle(end, std::nullopt, witness);
      return true;
    });
  }

  void settle(End end, std::optional<Rational> value, const RangeWitness& witness) {
    Target& target = targets_[end.place];
    target.range.end(end.upper) = std::move(value);
    ++target.settled_ends;
    for (const Term& coordinate : target.coordinates) {
      if (request_.witness) report(coordinate, end.upper, witness);
      if (target.settled_ends == 2) report(coordinate, target.range);
    }
  }

  void report(const Term& coordinate, Range range) const {
    range *= coordinate.value;
    if (const Rational* shift = find_entry(polyhedron_.origin, coordinate.index)) range += *shift;
    request_.report(coordinate.index, std::move(range));
  }

  void report(const Term& coordinate, bool upper, RangeWitness witness) const {
    for (Term& y : witness.multipliers) y.value *= abs(coordinate.value);
    request_.witness(coordinate.index, upper == (coordinate.value.sign() > 0), witness);
  }

  const Polyhedron& polyhedron_;
  const RangeRequest& request_;
  std::vector<Target> targets_;
  std::vector<End> open_;  // and not taken
  std::mutex mutex_;
};

// Pushes all the columns with an open lower end down at once, then the others up, while that pays.
void push_to_bounds(RangeEnds& ends, Maximizer& maximizer) {
  constexpr std::size_t kWorthARound = 8;  // ends
  for (std::array<bool, 2> pays{true, true}; pays[0] || pays[1];) {
    for (const bool upper : {false, true}) {
      if (!pays[upper]) continue;
      const SparseVector form = ends.towards_bounds(upper);
      pays[upper] = form.size() >= kWorthARound;
      if (!pays[upper]) continue;
      maximizer.approach(form);
      pays[upper] = ends.enter(maximizer) >= kWorthARound;
    }
  }
}

void search_ends(const Polyhedron& polyhedron, const std::vector<std::size_t>& coordinates,
                 const RangeRequest& request, const SimplexOptions& options, Control& control) {
  constexpr std::size_t kWorthAThread = 100;  // columns
  const LinearProgram constraints = constraints_of(polyhedron);
  RangeEnds ends(polyhedron, coordinates, request);
  std::function<void(bool)> work;
  TaskGroup threads(thread_pool_of(control), Grain::walk);
  work = [&](bool is_first) {
    std::optional<Maximizer> maximizer;
    while (const auto end = ends.take(maximizer ? &*maximizer : nullptr)) {
      control.set_phase("finding ranges");
      if (threads.has_failed()) return;
      if (!is_first && constraints.columns.size() >= kWorthAThread && threads.has_idle_thread()) {
        threads.spawn([&] { work(false); });
      }
      if (!maximizer) maximizer.emplace(constraints, options, control);
      const bool bounded = maximizer->maximize(ends.objective(*end));
      ends.enter(*end, *maximizer, bounded);
      if (std::exchange(is_first, false)) push_to_bounds(ends, *maximizer);
    }
  };
  threads.run_and_wait([&] { work(true); });
}

}  // namespace

std::map<std::size_t, SparseVector> coordinate_forms(const Polyhedron& polyhedron) {
  std::map<std::size_t, SparseVector> forms;
  for (const Col c : polyhedron.columns()) {
    for (const auto& [i, rate] : polyhedron[c].direction) forms[i].push_back({c.index, rate});
  }
  return forms;
}

void find_ranges(const Polyhedron& polyhedron, const RangeRequest& request,
                 const SimplexOptions& options, Control& control) {
  std::vector<std::size_t> coordinates;
  for (const auto& [index, form] : coordinate_forms(polyhedron)) {
    if (request.wanted == nullptr || (*request.wanted)[index]) coordinates.push_back(index);
  }
  if (coordinates.empty()) return;
  if (request.witness) {
    search_ends(polyhedron, coordinates, request, options, control);
    return;
  }
  const Polyhedron reduced = reduce_for_programs(polyhedron, options, control);
  search_ends(reduced, coordinates, request, options, control);
}

}  // namespace optface
