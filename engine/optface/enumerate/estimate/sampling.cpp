#include "optface/enumerate/estimate/sampling.hpp"

#include <algorithm>
#include <ranges>

#include "optface/enumerate/estimate/scout.hpp"

namespace optface {

VertexInference sample_vertices(const ProblemV& problem, double seconds, std::mt19937_64& random,
                                const TimeBudget& budget) {
  constexpr std::size_t kMostProbes = 20'000;
  constexpr std::size_t kMostScouted = 4 * WalkRecord::kWalks;
  constexpr std::size_t kMostRounds = 20'000;
  constexpr double kLeastVisits = 200;  // even if each takes all the work that it may
  const double end = budget.spent() + seconds;
  const auto share_of_rest = [&](double share) { return share * (end - budget.spent()); };

  VertexSample sample{problem.table.column_count() - 1};
  FaceProbes prober(problem.table);
  const auto is_degenerate = [&](const Probe& x) { return x.zeros.size() > sample.dimension; };
  const auto probe_for = [&](double share) {
    budget.run(share_of_rest(share), [&](Control& control) {
      while (sample.probes.size() < kMostProbes)
        sample.probes.push_back(prober.next(random, control));
    });
  };
  probe_for(0.2);

  const bool is_mostly_degenerate =
      2 * std::ranges::count_if(sample.probes, is_degenerate) > std::ssize(sample.probes);
  std::vector<VariableSet> starts;
  if (is_mostly_degenerate || sample.probes.size() < WalkRecord::kWalks) {
    const std::size_t wanted = is_mostly_degenerate ? kMostScouted : WalkRecord::kWalks;
    budget.run(share_of_rest(0.25), [&](Control& control) {
      const Scout scout(problem.table, control);
      while (starts.size() < wanted) {
        starts.push_back(prober.follow(scout.suggest(random, control), random, control));
      }
    });
    std::ranges::stable_sort(starts, {}, &VariableSet::size);
  }
  for (const Probe& probe : sample.probes) starts.push_back(probe.zeros);

  const double walking = share_of_rest(is_mostly_degenerate ? 0.85 : 0.4);
  budget.run(walking, [&](Control& control) {
    const auto work = static_cast<std::uint64_t>(std::min(walking, 1e6) * 1e9 / kLeastVisits);
    walk_graph(problem, starts, {work, kMostRounds}, random, sample.walks, control);
  });
  budget.run(share_of_rest(0.45), [&](Control& control) {
    for (const VariableSet& zeros : sample.walks.stops | std::views::reverse) {
      sample.checks.push_back(prober.towards(zeros, random, control));
    }
  });
  probe_for(0.85);
  return infer_vertices(sample);
}

}  // namespace optface
