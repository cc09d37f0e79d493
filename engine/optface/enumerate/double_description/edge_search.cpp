#include "optface/enumerate/double_description/edge_search.hpp"

#include <absl/cleanup/cleanup.h>

#include <atomic>

namespace optface {
namespace {

// With fewer sources, scanning an unsorted tree is cheaper than sorting it.
constexpr std::size_t kSourcesWorthSorting = 128;
// One thread that could have help stops after this much, in case its estimate was too low.
constexpr std::uint64_t kOneThreadRound = 30 * kSliceWork;
// How far a round may pass its work while one thread is held up. This bounds the edges in memory.
constexpr std::uint64_t kMostOverrun = 4'000'000;

}  // namespace

struct EdgeSearch::Round {
  AdjacencyTest::Input input;
  std::uint64_t work;
  std::uint64_t work_per_edge;
  std::uint64_t work_per_run;
  alignas(64) std::atomic<std::size_t> next_source;
  std::atomic<std::uint64_t> spent = 0;
  std::atomic<std::size_t> workers_on_budget = 0;
};

std::uint64_t EdgeSearch::start(const Patterns& patterns, const Sides& sides, std::size_t dimension,
                                std::span<const RayIndex> crossed) {
  const std::uint64_t work = cut_.select(patterns, sides, dimension, crossed);
  instructions_ = patterns.instructions();
  next_source_ = cut_.crossed_end();
  has_other_tree_ = false;
  if (finished()) return work;
  sample_demand();
  return work + target_tree_.build(cut_.patterns(), cut_.words(), 0, cut_.targets_end(), demand_);
}

void EdgeSearch::sample_demand() {
  demand_.clear();
  const std::size_t step = (cut_.sources_end() - cut_.targets_end()) / kSourcesWorthSorting;
  if (step == 0) return;
  const std::size_t words = cut_.words();
  demand_.assign(words * kPatternWordBits, 1);
  for (std::size_t i = 0; i < kSourcesWorthSorting; ++i) {
    for_each_bit(cut_.patterns() + (cut_.targets_end() + i * step) * words, words,
                 [&](std::size_t bit) { ++demand_[bit]; });
  }
}

std::uint64_t EdgeSearch::advance(std::uint64_t work, std::uint64_t work_per_edge) {
  std::uint64_t done = 0;
  for (const Label first = next_source_; next_source_ == first;) {
    done += run_round(std::max<std::uint64_t>(work, 1), work_per_edge);
  }
  return done;
}

std::uint64_t EdgeSearch::run_round(std::uint64_t work, std::uint64_t work_per_edge) {
  const std::size_t sources = cut_.sources_end() - next_source_;
  const std::uint64_t expected = std::min(work, sources * work_per_source_);
  const std::size_t workers = std::min(sources, threads_for(expected, *control_));
  if (workers == 1 && control_->threads() > 1) work = std::min(work, kOneThreadRound);
  if (workers_.size() < workers) workers_.resize(workers);
  for (std::size_t worker = 0; worker < workers; ++worker) {
    workers_[worker].adjacency.edges.clear();
    workers_[worker].runs.clear();
  }
  Round round{{cut_, instructions_, target_tree_, has_other_tree_ ? &other_tree_ : nullptr},
              work,
              work_per_edge,
              std::min(work, 2 * kSliceWork),
              next_source_};
  const auto search = [&](std::size_t, std::size_t worker) { take_runs(round, worker); };
  thread_pool_of(*control_).for_each(workers, search);
  return collect_runs(workers);
}

// Sources differ greatly in their work, but neighbours are alike. So each run is measured, and
// gives the length of the next.
void EdgeSearch::take_runs(Round& round, std::size_t worker) {
  AdjacencyTest& adjacency = workers_[worker].adjacency;
  const Label end = cut_.sources_end();
  std::size_t length = 1 + std::min<std::uint64_t>(round.work_per_run / work_per_source_, 15);
  const std::uint64_t most = round.work + kMostOverrun;
  const auto take_run = [&] {
    control_->check();
    const std::size_t first = round.next_source.fetch_add(length, std::memory_order_relaxed);
    if (first >= end) return false;
    const auto last = static_cast<Label>(std::min<std::size_t>(first + length, end));
    Run run{static_cast<Label>(first), last, false, worker, adjacency.edges.size(), 0, 0};
    run.last = adjacency.find_edges(round.input, run.first, last, run.work);
    run.needs_other_tree = run.last < last;
    run.last_edge = adjacency.edges.size();
    run.work += (run.last_edge - run.first_edge) * round.work_per_edge;
    workers_[worker].runs.push_back(run);
    round.spent.fetch_add(run.needs_other_tree ? most : run.work, std::memory_order_relaxed);
    length = std::clamp<std::size_t>(length * round.work_per_run / (run.work + 1), 1, 2 * length);
    return true;
  };
  bool more = true;
  {
    ++round.workers_on_budget;
    const absl::Cleanup leave = [&] { --round.workers_on_budget; };
    while (more && round.spent < round.work) more = take_run();
  }
  // One very degenerate source can outlast many rounds. The other threads work on meanwhile.
  while (more && round.workers_on_budget > 0 && round.spent < most) more = take_run();
}

// The runs after one that needed the second tree are dropped, and will be done again.
std::uint64_t EdgeSearch::collect_runs(std::size_t workers) {
  std::vector<Run>& runs = workers_[0].runs;
  for (std::size_t worker = 1; worker < workers; ++worker) {
    runs.insert(runs.end(), workers_[worker].runs.begin(), workers_[worker].runs.end());
  }
  if (workers > 1) std::ranges::sort(runs, {}, &Run::first);
  const auto blocked = std::ranges::find(runs, true, &Run::needs_other_tree);
  if (blocked != runs.end()) runs.erase(blocked + 1, runs.end());

  std::uint64_t work = 0;
  std::size_t count = 0;
  for (const Run& run : runs) {
    work += run.work;
    count += run.last_edge - run.first_edge;
  }
  renew(edges_, count, *control_);
  CrossingEdge* out = edges_.data();
  for (const Run& run : runs) {
    const CrossingEdge* const found = workers_[run.worker].adjacency.edges.data();
    out = std::copy(found + run.first_edge, found + run.last_edge, out);
  }
  const Label last = runs.back().last;
  if (last > next_source_) work_per_source_ = work / (last - next_source_);
  next_source_ = last;
  if (!runs.back().needs_other_tree) return work;
  work += other_tree_.build(cut_.patterns(), cut_.words(), cut_.targets_end(),
                            static_cast<Label>(cut_.rays().size()), demand_);
  has_other_tree_ = true;
  return work;
}

}  // namespace optface
