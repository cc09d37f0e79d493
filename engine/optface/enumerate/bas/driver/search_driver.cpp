#include "optface/enumerate/bas/driver/search_driver.hpp"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <shared_mutex>
#include <utility>

namespace optface {
namespace {

// A shorter search is not worth a thread, or a message.
constexpr std::uint64_t kQuantaBeforeThreads = 2;
constexpr std::uint64_t kQuantaBeforeRanks = 20;
constexpr std::size_t kSubtreesPerRefill = 16;

}  // namespace

SearchDriver::SearchDriver(ProblemV problem, BatchSink& batch_sink, CheckpointLog& checkpoint_log,
                           const SearchOptions& options, Control& control)
    : state_(std::move(problem), options, control),
      batch_sink_(batch_sink),
      checkpoint_log_(checkpoint_log),
      options_(options),
      control_(control),
      thread_pool_(thread_pool_of(control)),
      barrier_(thread_pool_),
      mutex_(thread_pool_) {}

void SearchDriver::start() {
  state_.insert_first_vertex();
  std::vector<Integer> first(problem().image.row(0).begin(), problem().image.row(0).end());
  make_primitive(first);
  Worker& worker = idle_worker();
  worker.rows.add(first);
  send_rows(worker);
  idle_workers_.push_back(&worker);
}

KeyStack SearchDriver::assigned_subtrees() const {
  KeyStack subtrees(state_.variables());
  for (const Worker& worker : workers_) subtrees.push_all(worker.subtrees);
  if (dispatcher_) dispatcher_->list_jobs(subtrees);
  return subtrees;
}

void SearchDriver::save(Encoder& out) const { state_.save(out, assigned_subtrees()); }

bool SearchDriver::run() try {
  is_halted_ = is_job_ending_ = false;
  do {
    Worker& worker = idle_worker();
    if (!state_.vertices.is_frozen()) {
      clear_frontiers();
      state_.list_waiting(worker.frontier);
    }
    TaskGroup tasks(thread_pool_, Grain::walk);
    tasks_ = &tasks;
    tasks.run_and_wait([&] { run_worker(worker); });
  } while (!is_halted_ && dispatcher_ && dispatcher_->await_subtrees(checkpoint_log_));
  if (dispatcher_) dispatcher_->list_jobs(state_.unassigned);
  dispatcher_.reset();
  return !is_halted_;
} catch (const Stopped&) {
  for (Worker& worker : workers_) {
    try {
      send_rows(worker);
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the checkpoint log has them by then
    }
  }
  throw;
}

bool SearchDriver::run_job(KeyStack& subtrees) {
  state_.next_root = state_.vertices.id_limit();
  state_.unassigned = subtrees;
  if (!run()) return false;
  subtrees = state_.unassigned;
  subtrees.push_all(assigned_subtrees());
  for (Worker& worker : workers_) worker.subtrees.clear();
  return true;
}

Worker& SearchDriver::idle_worker() {
  if (idle_workers_.empty()) {
    return workers_.emplace_back(state_, batch_sink_.form(problem().kind()),
                                 std::bind_front(&SearchDriver::yield, this));
  }
  Worker& worker = *idle_workers_.back();
  idle_workers_.pop_back();
  return worker;
}

void SearchDriver::run_worker(Worker& worker) {
  const std::shared_lock running(barrier_);
  try {
    while (!is_halted_ && !is_job_ending_ && (worker.visit_next() || refill(worker))) {
    }
    const std::lock_guard lock(mutex_);
    send_rows(worker);
    report_work(worker);
    idle_workers_.push_back(&worker);
  } catch (...) {
    is_halted_ = true;
    throw;
  }
}

bool SearchDriver::refill(Worker& worker) {
  if (!state_.vertices.is_frozen()) return false;
  const std::lock_guard lock(mutex_);
  state_.fill_unassigned(kSubtreesPerRefill);
  state_.unassigned.give_newest(kSubtreesPerRefill, worker.subtrees);
  return !worker.subtrees.empty();
}

bool SearchDriver::yield(Worker& worker, YieldReason reason) {
  const bool is_full = reason == YieldReason::set_is_full;
  // Another worker may be writing to a file. Working on for half a quantum beats waiting for it.
  if (!is_full && mutex_.is_locked() &&
      worker.counts.work.total() < worker.quantum + worker.quantum / 2) {
    return true;
  }
  std::unique_lock lock(mutex_);
  send_rows(worker);
  report_work(worker);
  if (is_halted_) return false;
  if (dispatcher_) dispatcher_->exchange(worker.subtrees);
  const bool maintains =
      is_full || checkpoint_log_.is_due() || is_facet_due(reason) || are_ranks_due();
  if (!maintains) share_with_threads(worker);
  lock.unlock();
  if (!maintains && !barrier_.is_requested()) return true;

  {
    barrier_.unlock_shared();
    const absl::Cleanup resume = [this] { barrier_.lock_shared(); };
    if (maintains) {
      const std::lock_guard alone(barrier_);
      maintain(worker, reason);
    }
  }
  return !is_halted_;
}

// Rows that the sink fails on are not sent again.
void SearchDriver::send_rows(Worker& worker) {
  if (worker.rows.view().rows == 0) return;
  const absl::Cleanup clear = [&] { worker.rows.clear(); };
  batch_sink_.take(problem().kind(), worker.rows.view());
}

// Early quanta are short, so that the scheduler can end a small search in time.
void SearchDriver::report_work(Worker& worker) try {
  const SearchCounts counts = std::exchange(worker.counts, {});
  control_.statistics.bases.add(counts.bases);
  control_.statistics.pivots.add(counts.pivots);
  work_ += counts.work.total();
  steps_ += counts.steps;
  worker.quantum = std::min(work_ / 8, options_.quantum);
  if (!is_halted_ && !options_.scheduler(counts.work)) is_halted_ = true;
} catch (...) {
  is_halted_ = true;  // before the mutex lets another worker call the scheduler
  throw;
}

void SearchDriver::share_with_threads(Worker& worker) {
  if (work_ < kQuantaBeforeThreads * options_.quantum || is_job_ending_) return;
  KeyStack& unassigned = state_.unassigned;
  if (state_.vertices.is_frozen()) state_.fill_unassigned(thread_pool_.size());
  for (std::size_t busy = 1; busy < thread_pool_.size() && tasks_->has_idle_thread(); ++busy) {
    if (worker.frontier.size() < 2 && worker.subtrees.size() < 2 && unassigned.empty()) return;
    Worker& other = idle_worker();
    worker.frontier.give_older_half(other.frontier);
    if (unassigned.empty()) worker.subtrees.give_older_half(other.subtrees);
    unassigned.give_newest(1, other.subtrees);
    other.quantum = worker.quantum;
    tasks_->spawn([this, &other] { run_worker(other); });
  }
}

bool SearchDriver::is_facet_due(YieldReason reason) const {
  return reason == YieldReason::between_visits && steps_ >= steps_at_next_facet_ &&
         !state_.vertices.is_frozen();
}

bool SearchDriver::are_ranks_due() const {
  return control_.cluster != nullptr && !control_.cluster->is_acquired() &&
         work_ >= kQuantaBeforeRanks * options_.quantum;
}

void SearchDriver::maintain(Worker& worker, YieldReason reason) try {
  if (is_halted_) return;
  if (reason == YieldReason::set_is_full && !state_.vertices.is_frozen()) state_.grow_or_freeze();
  if (are_ranks_due() && control_.cluster->try_acquire()) {
    state_.vertices.freeze();
    dispatcher_.emplace(state_, batch_sink_);
  }
  if (state_.vertices.is_frozen()) clear_frontiers();
  if (is_facet_due(reason)) {
    steps_at_next_facet_ = 2 * steps_;
    if (state_.skipped.choose(state_.vertices)) {
      clear_frontiers();
      state_.list_waiting(worker.frontier);
    }
  }
  checkpoint_log_.save_if_due();
} catch (...) {
  is_halted_ = true;  // before anyone sees what is half done
  throw;
}

void SearchDriver::clear_frontiers() {
  for (Worker& worker : workers_) worker.frontier = Frontier();
}

}  // namespace optface
