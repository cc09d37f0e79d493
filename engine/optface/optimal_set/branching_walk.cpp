#include "optface/optimal_set/branching_walk.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "optface/polyhedron/vertex.hpp"

namespace optface {

PaperTable::Walk branching_walk(Polyhedron table, const BoundHeading& heading,
                                const Control& control) {
  constexpr std::size_t kMostSteps = 40;
  PaperTable::Walk walk;
  std::deque<Polyhedron> tables;
  std::map<std::set<std::pair<std::size_t, bool>>, std::size_t> numbers;  // by nonbasic bounds
  const auto number_of = [&](Polyhedron reached) {
    std::set<std::pair<std::size_t, bool>> key;
    for (const Variable& x : reached.nonbasic) key.emplace(x.id, x.is_at(true));
    const auto [place, is_new] = numbers.try_emplace(std::move(key), tables.size());
    if (is_new) {
      walk.vertices.push_back(reached.origin);
      tables.push_back(std::move(reached));
    }
    return place->second;
  };

  number_of(std::move(table));
  std::set<std::pair<std::size_t, std::size_t>> taken;
  for (std::size_t from = 0; from < tables.size(); ++from) {
    const Polyhedron& start = tables[from];
    for (const Col c : start.columns()) {
      if (start[c].bounds.is_fixed()) continue;
      if (walk.steps.size() == kMostSteps) return walk;
      const bool up = start[c].is_at(false);
      const StepLimit limit = ratio_test(start, c, up, TieBreak::least_id);
      PaperTable::Step step{from, heading(start[c])};
      if (limit.length) {
        Polyhedron next = start;
        take_step(next, c, up, limit, control);
        step.length = abs(*limit.length);
        step.stopped_by = heading(next[c]);
        step.to = number_of(std::move(next));
        if (taken.contains({step.to, from})) continue;
        taken.emplace(from, step.to);
      }
      walk.steps.push_back(std::move(step));
    }
  }
  walk.complete = true;
  return walk;
}

}  // namespace optface
