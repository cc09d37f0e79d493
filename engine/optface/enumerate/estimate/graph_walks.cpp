#include "optface/enumerate/estimate/graph_walks.hpp"

#include <algorithm>
#include <chrono>
#include <optional>

#include "optface/enumerate/bas/reverse_search/key_stack.hpp"
#include "optface/enumerate/bas/steps.hpp"

namespace optface {
namespace {

// The same in every process, unlike Abseil's, so that a seed gives the same walks.
std::uint64_t fingerprint(const VariableSet& zeros) {
  std::uint64_t hash = 0;
  for (const std::uint64_t word : zeros.key()) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
    hash ^= hash >> 32;
  }
  return hash;
}

class GraphWalker final : private SearchHost {
 public:
  GraphWalker(const ProblemV& problem, std::uint64_t work_per_vertex, std::mt19937_64& random,
              WalkRecord& record, Control& control)
      : work_per_vertex_(work_per_vertex),
        random_(random),
        record_(record),
        steps_(problem, EdgeMethod::adaptive, false, *this, control),
        steps_by_bases_(problem, EdgeMethod::bases, false, *this, control),
        ends_(problem.table.variable_count()) {}

  // Visits `at`, and moves it to a light neighbour. From a heavy vertex, moves it to a lighter one
  // if the first edges lead to any. Returns false if it has not moved.
  bool step(std::size_t walk, VariableSet& at) {
    const auto start = std::chrono::steady_clock::now();
    const std::size_t zeros = at.size();
    if (!record_.is_light(zeros) || !find_neighbours(steps_, at)) {
      record_.heavy_from = std::min(record_.heavy_from, zeros);
      find_neighbours(steps_by_bases_, at);
      mark_neighbours(walk);
      const auto least = std::ranges::min_element(neighbours_, {}, &Neighbour::zeros);
      if (least == neighbours_.end() || least->zeros >= zeros) return false;
      at.assign(ends_[least->place]);
      return true;
    }
    mark(walk, fingerprint(at), zeros);
    mark_neighbours(walk);
    std::erase_if(neighbours_, [&](const Neighbour& x) { return !record_.is_light(x.zeros); });
    if (neighbours_.empty()) return false;
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    record_.visits[walk].push_back(
        {fingerprint(at), 1 / static_cast<double>(neighbours_.size()), took.count()});
    at.assign(ends_[neighbours_[random_() % neighbours_.size()].place]);
    return true;
  }

 private:
  struct Neighbour {
    std::uint64_t vertex;
    std::size_t zeros;
    std::size_t place;  // in ends_
  };

  void report(IntegerView /*vertex*/) override {}
  bool make_room() override { return true; }
  bool may_continue() override { return counts.work.degenerate <= work_per_vertex_; }

  // Returns false if it has found only some.
  bool find_neighbours(SimplexSteps& steps, const VariableSet& at) {
    counts = {};
    neighbours_.clear();
    ends_.clear();
    steps.move_to(at);
    const auto follow = [&](Step& step) {
      counts.work.degenerate += step.weights.size() * steps.table().row_count() / 2;
      if (!steps.find_far_end(step)) return true;
      neighbours_.push_back({fingerprint(step.end.zeros), step.end.zeros.size(), ends_.size()});
      ends_.push(step.end.zeros.key());
      return may_continue();
    };
    if (!steps.is_degenerate()) {
      for (const Col c : steps.table().directions()) follow(steps.along_column(c));
      return true;
    }
    const bool has_all = steps.for_each_edge(follow);
    std::ranges::sort(neighbours_, {}, &Neighbour::vertex);  // an edge may come twice
    neighbours_.erase(std::ranges::unique(neighbours_, {}, &Neighbour::vertex).begin(),
                      neighbours_.end());
    return has_all;
  }

  void mark(std::size_t walk, std::uint64_t vertex, std::size_t zeros) {
    WalkRecord::Sighting& sighting = record_.seen[vertex];
    sighting.zeros = static_cast<std::uint32_t>(zeros);
    sighting.walks |= 1U << walk;
  }
  void mark_neighbours(std::size_t walk) {
    for (const Neighbour& x : neighbours_) record_.seen.prefetch(x.vertex);
    for (const Neighbour& x : neighbours_) mark(walk, x.vertex, x.zeros);
  }

  std::uint64_t work_per_vertex_;
  std::mt19937_64& random_;
  WalkRecord& record_;
  SimplexSteps steps_;
  SimplexSteps steps_by_bases_;  // which give some edges long before they give all
  std::vector<Neighbour> neighbours_;
  KeyStack ends_;
};

}  // namespace

void walk_graph(const ProblemV& problem, std::span<const VariableSet> starts,
                const WalkLimits& limits, std::mt19937_64& random, WalkRecord& record,
                Control& control) {
  constexpr int kStepsInTurn = 8;
  constexpr std::size_t kStops = 128;
  constexpr std::size_t kStartsTried = 33;  // for a light one
  const Tableau& table = problem.table;
  VariableSet first(table.variable_count());
  assign_nonbasic(first, table);
  for (const Row r : table.rows()) {
    first.insert_if(table.variable(r), table.at(r, kConstant).is_zero());
  }
  std::size_t started = 0;
  std::vector<VariableSet> positions(WalkRecord::kWalks, first);
  const auto restart = [&](std::size_t walk) {
    for (std::size_t k = 0; k < std::min(starts.size(), kStartsTried); ++k) {
      positions[walk] = starts[started++ % starts.size()];
      if (record.is_light(positions[walk].size())) break;
    }
    record.starts[walk] = fingerprint(positions[walk]);
  };
  for (std::size_t walk = 0; walk < positions.size(); ++walk) restart(walk);

  GraphWalker walker(problem, limits.work_per_vertex, random, record, control);
  for (std::size_t round = 0; round < limits.rounds; ++round) {
    for (std::size_t walk = 0; walk < positions.size(); ++walk) {
      if (record.seen.size() >= limits.vertices) return;
      for (int k = 0; k < kStepsInTurn; ++k) {
        if (!walker.step(walk, positions[walk])) restart(walk);
      }
      if (record.stops.size() < kStops) {
        record.stops.push_back(positions[walk]);
      } else if (random() % (round * positions.size()) < 3 * kStops) {
        record.stops[random() % kStops] = positions[walk];
      }
    }
  }
}

}  // namespace optface
