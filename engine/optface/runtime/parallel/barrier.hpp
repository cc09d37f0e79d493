// Locks for the threads of a pool. A thread that has to wait runs slices of the others' loops.
#pragma once

#include <atomic>

#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface {

class PoolMutex {
 public:
  explicit PoolMutex(ThreadPool& pool) : pool_(pool) {}

  void lock() {
    while (locked_.exchange(true)) await_unlock();
  }
  void unlock() {
    locked_ = false;
    if (waiting_ > 0) pool_.notify();
  }
  bool is_locked() const { return locked_; }
  void await_unlock() {
    ++waiting_;
    pool_.help_until([this] { return !locked_; });
    --waiting_;
  }

 private:
  ThreadPool& pool_;
  std::atomic<bool> locked_ = false;
  std::atomic<int> waiting_ = 0;
};

// A shared mutex that prefers its writer. Threads hold it shared while they work, and release it
// for a moment whenever they see that it is requested. The thread that locks it waits until all
// have done so, and then has their data to itself.
class Barrier {
 public:
  explicit Barrier(ThreadPool& pool) : pool_(pool), writer_(pool) {}

  void lock_shared() {
    for (++readers_; writer_.is_locked(); ++readers_) {
      unlock_shared();
      writer_.await_unlock();
    }
  }
  void unlock_shared() {
    if (--readers_ == 0 && writer_.is_locked()) pool_.notify();
  }

  void lock() {
    writer_.lock();
    if (readers_ > 0) pool_.help_until([this] { return readers_ == 0; });
  }
  void unlock() { writer_.unlock(); }
  bool is_requested() const { return writer_.is_locked(); }

 private:
  ThreadPool& pool_;
  PoolMutex writer_;
  std::atomic<int> readers_ = 0;
};

}  // namespace optface
