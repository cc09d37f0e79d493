#include "optface/runtime/parallel/thread_pool.hpp"

#include <sched.h>

#include <algorithm>
#include <chrono>
#include <new>
#include <utility>

#include "optface/exact/flint.hpp"
#include "optface/runtime/cgroup.hpp"

namespace optface {
namespace {

// Waking a thread can take longer than the slice that it was woken for.
constexpr std::chrono::microseconds kSpinTime{1000};
constexpr std::size_t kMostThreads = 1024;

// The lock is held so briefly that sleeping for it would cost far more than waiting.
void acquire(std::unique_lock<std::mutex>& lock) {
  while (!lock.try_lock()) std::this_thread::yield();
}

std::unique_lock<std::mutex> locked(std::mutex& mutex) {
  std::unique_lock lock(mutex, std::defer_lock);
  acquire(lock);
  return lock;
}

}  // namespace

ThreadPool::ThreadPool(std::size_t size) : size_(std::clamp<std::size_t>(size, 1, kMostThreads)) {
  for (auto& available : available_) available = static_cast<std::ptrdiff_t>(size_ - 1);
}

ThreadPool::~ThreadPool() {
  {
    const auto lock = locked(mutex_);
    is_shutting_down_ = true;
    signal_change();
  }
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::for_each(std::size_t count,
                          const std::function<void(std::size_t, std::size_t)>& work,
                          std::size_t workers) {
  workers = std::min({workers, size_, count});
  if (workers <= 1) {
    for (std::size_t i = 0; i < count; ++i) work(i, 0);
    return;
  }
  std::atomic<std::size_t> next = 0;
  TaskGroup group(*this, Grain::slice);
  const auto run_worker = [&](std::size_t worker) {
    for (std::size_t i = 0; !group.has_failed() && (i = next++) < count;) work(i, worker);
  };
  {
    const auto lock = locked(mutex_);
    try {
      for (std::size_t worker = 1; worker < workers; ++worker) {
        enqueue({&group, [&run_worker, worker] { run_worker(worker); }});
      }
    } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): fewer workers will do
    }
    signal_change();
  }
  group.run_and_wait([&] {
    run_worker(0);
    cancel_waiting(group);
  });
}

void ThreadPool::help_until(const std::function<bool()>& done) { work_until(done, nullptr, 1); }

void ThreadPool::notify() {
  const auto lock = locked(mutex_);
  signal_change();
}

void ThreadPool::signal_change() {
  changes_.fetch_add(1, std::memory_order_relaxed);
  changed_.notify_all();
}

void ThreadPool::cancel_waiting(TaskGroup& group) {
  const auto lock = locked(mutex_);
  const std::size_t count =
      std::erase_if(tasks_, [&](const Task& task) { return task.group == &group; });
  group.unfinished_ -= count;
  available_[group.grain_] += static_cast<std::ptrdiff_t>(count);
}

void ThreadPool::enqueue(Task task) {
  TaskGroup& group = *task.group;
  tasks_.push_back(std::move(task));
  ++group.unfinished_;
  --available_[group.grain_];
  if (idle_threads_ < tasks_.size() && threads_.size() + 1 < size_) start_thread();
}

void ThreadPool::start_thread() {
  try {
    threads_.emplace_back([this] {
      work_until([this] { return is_shutting_down_; }, nullptr, kGrains);
      flint_cleanup();  // FLINT keeps a cache for each thread
    });
    ++idle_threads_;
    has_started_ = true;
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads will do
  }
}

void ThreadPool::work_until(const std::function<bool()>& done, TaskGroup* own, std::size_t grains) {
  const bool is_pool_thread = grains == kGrains;  // counted as available from before its start
  const auto count_as_idle = [&](std::ptrdiff_t change) {
    for (std::size_t grain = 0; grain < grains; ++grain) available_[grain] += change;
    if (is_pool_thread) idle_threads_ += change;
    if (own != nullptr) own->owner_is_idle_ = change > 0;
  };
  auto lock = locked(mutex_);
  if (!is_pool_thread) count_as_idle(1);
  while (!done()) {
    if (std::optional<Task> task = take(own, grains)) {
      count_as_idle(-1);
      run(*std::move(task), lock);
      count_as_idle(1);
    } else {
      await_change(lock);
    }
  }
  count_as_idle(-1);
}

// The oldest of the coarsest, since those keep a thread busy for longest.
std::optional<ThreadPool::Task> ThreadPool::take(const TaskGroup* own, std::size_t grains) {
  auto best = tasks_.end();
  for (auto task = tasks_.begin(); task != tasks_.end(); ++task) {
    if (task->group != own && task->group->grain_ >= grains) continue;
    if (best == tasks_.end() || task->group->grain_ > best->group->grain_) best = task;
    if (best->group == own || best->group->grain_ + 1 == kGrains) break;
  }
  if (best == tasks_.end()) return std::nullopt;
  Task task = std::move(*best);
  tasks_.erase(best);
  ++available_[task.group->grain_];
  return task;
}

void ThreadPool::run(Task task, std::unique_lock<std::mutex>& lock) {
  TaskGroup& group = *task.group;
  lock.unlock();
  if (!group.has_failed()) group.run(task.run);
  task.run = nullptr;
  acquire(lock);
  if (--group.unfinished_ == 0) signal_change();
}

void ThreadPool::await_change(std::unique_lock<std::mutex>& lock) {
  const auto has_changed = [this, seen = changes_.load()] { return changes_.load() != seen; };
  lock.unlock();
  const auto until = std::chrono::steady_clock::now() + kSpinTime;
  while (!has_changed() && std::chrono::steady_clock::now() < until) std::this_thread::yield();
  acquire(lock);
  changed_.wait(lock, has_changed);
}

std::size_t available_cores() {
  std::size_t cores = std::thread::hardware_concurrency();
#if defined(__linux__)
  if (cpu_set_t set; sched_getaffinity(0, sizeof set, &set) == 0) cores = CPU_COUNT(&set);
#endif
  return std::max<std::size_t>(std::min(cores, own_cgroups().cores()), 1);
}

ThreadPool& thread_pool_of(Control& control) {
  std::call_once(control.thread_pool_made_,
                 [&] { control.thread_pool_ = std::make_shared<ThreadPool>(control.threads()); });
  return *control.thread_pool_;
}

TaskGroup::~TaskGroup() {
  failed_ = true;
  wait_for_tasks();
}

void TaskGroup::spawn(std::function<void()> task) {
  const auto lock = locked(pool_.mutex_);
  pool_.enqueue({this, std::move(task)});
  pool_.signal_change();
}

void TaskGroup::run_and_wait(const std::function<void()>& task) {
  run(task);
  wait_for_tasks();
  if (failed_) std::rethrow_exception(error_ ? error_ : stop_);
}

void TaskGroup::wait_for_tasks() {
  pool_.work_until([this] { return unfinished_ == 0; }, this, grain_);
}

void TaskGroup::run(const std::function<void()>& task) try { task(); } catch (const Stopped&) {
  fail(stop_);
} catch (...) {
  fail(error_);
}

void TaskGroup::fail(std::exception_ptr& first) {
  const std::lock_guard lock(pool_.mutex_);
  if (!first) first = std::current_exception();
  failed_ = true;
}

}  // namespace optface
