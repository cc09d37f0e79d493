#include "optface/runtime/parallel/job_queue.hpp"

#include <algorithm>
#include <cmath>
#include <new>
#include <utility>

#include "optface/runtime/parallel/slices.hpp"

namespace optface {

void JobQueue::add(double cost, const char* phase, std::function<void()> run) {
  const std::lock_guard lock(mutex_);
  waiting_.emplace(cost, Job{phase, std::move(run)});
}

void JobQueue::run() {
  TaskGroup group(thread_pool_of(control_), Grain::block);
  group.run_and_wait([&] { take_jobs(group); });
  waiting_.clear();
  if (error_) std::rethrow_exception(error_);
}

// A task ends when no job waits. A job may add others, so its thread looks again, and may spawn
// more tasks.
void JobQueue::take_jobs(TaskGroup& group) {
  std::unique_lock lock(mutex_);
  while (!waiting_.empty() && !error_) {
    const bool wants_help = group.has_idle_thread() && is_worth_a_thread();
    const Job job = std::move(waiting_.extract(waiting_.begin()).mapped());
    const auto phase = phases_.insert(phases_.end(), job.phase);
    control_.set_phase(job.phase);
    lock.unlock();
    try {
      control_.check();
      if (wants_help) group.spawn([this, &group] { take_jobs(group); });
      job.run();
    } catch (const std::bad_alloc&) {
      fail(StopReason::memory_limit);
    } catch (...) {
      fail(StopReason::interrupted);
    }
    lock.lock();
    phases_.erase(phase);
    if (!phases_.empty()) control_.set_phase(phases_.back());
  }
}

// Each job that waits behind the next costs at least as much.
bool JobQueue::is_worth_a_thread() const {
  constexpr double kLeastWork = 2000;
  constexpr double kMostCost = 20;
  const double each = kLeastWork + std::exp(std::min(waiting_.begin()->first, kMostCost));
  return threads_for(static_cast<std::uint64_t>(each) * (waiting_.size() - 1), control_) > 1;
}

void JobQueue::fail(StopReason reason) {
  const std::lock_guard lock(mutex_);
  if (!error_) error_ = std::current_exception();
  if (phases_.size() > 1) control_.stop(reason);
}

}  // namespace optface
