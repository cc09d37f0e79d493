// Locks for the threads of a pool. A thread that has to wait runs slices of the others' loops.
#pragma once

#include <atomic>

#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {

class PoolMutex {
 public:
  explicit PoolMutex(ThreadPool& pool) : thread_pool_(pool) {}

  void lock() {
    while (locked_.exchange(true)) await_unlock();
  }
  void unlock() {
    locked_ = false;
    if (waiting_ > 0) thread_pool_.notify();
  }
  bool is_locked() const { return locked_; }
  void await_unlock() {
    ++waiting_;
    thread_pool_.help_until([this] { return !locked_; });
    --waiting_;
  }

 private:
  ThreadPool& thread_pool_;
  std::atomic<bool> locked_ = false;
  std::atomic<int> waiting_ = 0;
};

// Threads work inside the gate, and come out now and then. One that locks the gate waits until all
// are out, and then has their data to itself.
class Barrier {
 public:
  explicit Barrier(ThreadPool& pool) : thread_pool_(pool), bar_(pool) {}

  void lock_shared() {
    for (++inside_; bar_.is_locked(); ++inside_) {
      unlock_shared();
      bar_.await_unlock();
    }
  }
  void unlock_shared() {
    if (--inside_ == 0 && bar_.is_locked()) thread_pool_.notify();
  }

  void lock() {
    bar_.lock();
    if (inside_ > 0) thread_pool_.help_until([this] { return inside_ == 0; });
  }
  void unlock() { bar_.unlock(); }
  bool is_wanted() const { return bar_.is_locked(); }

 private:
  ThreadPool& thread_pool_;
  PoolMutex bar_;
  std::atomic<int> inside_ = 0;
};

}  // namespace optface
