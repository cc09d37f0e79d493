// The loop of b.a.s.: start() reports the first vertex, and run_worker() repeats the visit of
// branching.hpp, on any number of threads.
//
// Each thread has a worker, which yields after each quantum of work. It then sends its rows to the
// sink, tells the scheduler of its work, and gives half of its queue to an idle thread, if any.
//
// *Maintenance* is whatever needs the shared state to itself: to let the set grow or freeze, to
// choose the skipped facet, to call in other ranks, or to save a checkpoint. The worker that finds
// it due does it, while the others wait at a barrier.
#pragma once

#include <atomic>
#include <deque>
#include <vector>

#include "optface/enumerate/bas/driver/ranks.hpp"
#include "optface/enumerate/bas/driver/worker.hpp"
#include "optface/runtime/parallel/barrier.hpp"

namespace optface {

class SearchDriver {
 public:
  SearchDriver(ProblemV problem, BatchSink& batch_sink, CheckpointLog& checkpoint_log,
               const SearchOptions& options, Control& control);

  // One of these two comes first. start() reports the table's own vertex.
  void start();
  void restore(Decoder& in) { state_.restore(in); }

  // Reports each further vertex once. Returns false if the scheduler ended the search. Whether it
  // returns or throws Stopped, the sink has every vertex that save() counts as reported.
  bool run();
  // For the checkpoint log, or while run() is not running.
  void save(Encoder& out) const;
  const ProblemV& problem() const { return state_.problem; }

  // For a worker rank, whose set is frozen: searches the subtrees of this job alone, and leaves in
  // it those not reached. If the scheduler calls end_job(), it returns after the visits under way.
  bool run_job(KeyStack& subtrees);
  void end_job() { is_job_ending_ = true; }

 private:
  Worker& idle_worker();
  void run_worker(Worker& worker);
  bool refill(Worker& worker);
  bool yield(Worker& worker, YieldReason reason);
  void send_rows(Worker& worker);
  void report_work(Worker& worker);
  void share_with_threads(Worker& worker);
  KeyStack assigned_subtrees() const;

  bool is_facet_due(YieldReason reason) const;
  bool are_ranks_due() const;
  void maintain(Worker& worker, YieldReason reason);
  void clear_frontiers();

  SearchState state_;
  BatchSink& batch_sink_;
  CheckpointLog& checkpoint_log_;
  const SearchOptions& options_;
  Control& control_;
  ThreadPool& thread_pool_;

  std::atomic<bool> is_halted_ = false;
  std::atomic<bool> is_job_ending_ = false;
  TaskGroup* tasks_ = nullptr;
  Barrier barrier_;

  // Guards the sink, the scheduler, the unassigned subtrees, and what follows. Only a thread that
  // holds the barrier, shared or alone, may lock it.
  PoolMutex mutex_;
  std::deque<Worker> workers_;
  std::vector<Worker*> idle_workers_;
  std::uint64_t work_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t steps_at_next_facet_ = 64;
  std::optional<JobDispatcher> dispatcher_;
};

}  // namespace optface
