// The threads of one computation.
//
// A thread starts only when a task would otherwise wait, so a small input starts none. Tasks nest
// in three grains: the blocks of an optimal set, the searches within a block, and the slices of one
// loop. A thread that waits for its group runs that group's tasks and any of a finer grain. So it
// is never idle while it could help, and never takes on work that outlasts its own.
#pragma once

#include <array>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "optface/runtime/control.hpp"

namespace optface {

enum class Grain { slice, walk, block };

class TaskGroup;

class ThreadPool {
 public:
  // The calling thread is one of the `size`.
  explicit ThreadPool(std::size_t size);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  std::size_t size() const { return size_; }
  bool has_started() const { return has_started_.load(std::memory_order_relaxed); }

  // Calls work(i, worker) for each i < count, on this thread and on those that are or become free.
  // Calls that overlap have different workers, all below size() and `workers`. Rethrows the first
  // exception, and throws none of its own.
  void for_each(std::size_t count, const std::function<void(std::size_t, std::size_t)>& work,
                std::size_t workers = SIZE_MAX);

  // Runs other threads' slices until done(). Whoever makes that true must then call notify().
  void help_until(const std::function<bool()>& done);
  void notify();

 private:
  friend class TaskGroup;

  struct Task {
    TaskGroup* group;
    std::function<void()> run;
  };
  static constexpr std::size_t kGrains = 3;

  void cancel_waiting(TaskGroup& group);
  // These two require the lock.
  void enqueue(Task task);
  void start_thread();
  // Runs the tasks of `own` and those of the `grains` finest grains.
  void work_until(const std::function<bool()>& done, TaskGroup* own, std::size_t grains);
  std::optional<Task> take(const TaskGroup* own, std::size_t grains);
  void run(Task task, std::unique_lock<std::mutex>& lock);
  void await_change(std::unique_lock<std::mutex>& lock);
  void signal_change();

  std::size_t size_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<std::uint64_t> changes_ = 0;
  std::deque<Task> tasks_;
  // By grain: the threads that would take a task now, started or not, less the tasks that wait.
  std::array<std::atomic<std::ptrdiff_t>, kGrains> available_{};
  std::size_t idle_threads_ = 0;
  std::vector<std::thread> threads_;
  std::atomic<bool> has_started_ = false;
  bool is_shutting_down_ = false;
};

// The cores that this process may use, by its affinity and its container's quota.
std::size_t available_cores();

// The pool of control.threads() threads that all parts of a computation share.
ThreadPool& thread_pool_of(Control& control);

class TaskGroup {
 public:
  TaskGroup(ThreadPool& pool, Grain grain) : pool_(pool), grain_(static_cast<std::size_t>(grain)) {}
  TaskGroup(const TaskGroup&) = delete;
  TaskGroup& operator=(const TaskGroup&) = delete;
  // Drops the tasks that have not begun, and waits for the others.
  ~TaskGroup();

  // May be called from the group's own tasks.
  void spawn(std::function<void()> task);
  // Runs a task on this thread as one of the group, waits until every task has ended, and rethrows
  // the first exception. After one, tasks that have not begun are dropped. Any other exception
  // replaces Stopped, which promises that the data are consistent.
  void run_and_wait(const std::function<void()>& task);

  // Whether another task would start at once.
  bool has_idle_thread() const {
    return pool_.available_[grain_].load(std::memory_order_relaxed) +
               static_cast<std::ptrdiff_t>(owner_is_idle_.load(std::memory_order_relaxed)) >
           0;
  }
  bool has_failed() const { return failed_.load(std::memory_order_relaxed); }

 private:
  friend class ThreadPool;

  void run(const std::function<void()>& task);
  void fail(std::exception_ptr& first);
  void wait_for_tasks();

  ThreadPool& pool_;
  std::size_t grain_;
  std::size_t unfinished_ = 0;  // guarded by the pool's mutex, like the next two
  std::exception_ptr stop_;     // the first Stopped
  std::exception_ptr error_;    // the first other exception
  std::atomic<bool> failed_ = false;
  std::atomic<bool> owner_is_idle_ = false;
};

}  // namespace optface
