// What a caller lends to a computation, and how it watches and stops it.
//
// The engine calls check() every few milliseconds of work; any other thread, or a signal handler,
// may call stop(). Everything that reached a sink before the stop is part of the true answer.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>

#include "optface/model/stop_reason.hpp"

namespace optface {

class Checkpoint;
class Cluster;
class ThreadPool;

class Stopped : public std::exception {
 public:
  explicit Stopped(StopReason reason) : reason_(reason) {}
  StopReason reason() const { return reason_; }
  const char* what() const noexcept override;

 private:
  StopReason reason_;
};

// A number that all threads share. Inner loops add to it seldom, or they would wait for each other.
class Counter {
 public:
  std::uint64_t value() const { return value_.load(std::memory_order_relaxed); }
  void set(std::uint64_t n) { value_.store(n, std::memory_order_relaxed); }
  void add(std::uint64_t n = 1) { value_.fetch_add(n, std::memory_order_relaxed); }
  void raise_to(std::uint64_t n) {
    std::uint64_t seen = value();
    while (n > seen && !value_.compare_exchange_weak(seen, n, std::memory_order_relaxed)) {
    }
  }

 private:
  std::atomic<std::uint64_t> value_ = 0;
};

struct Statistics {
  Counter simplex_pivots;     // exact, on the way to an optimal or feasible basis
  Counter hint_iterations;    // in floating point, to suggest such a basis
  Counter bases;              // visited by b.a.s.
  Counter pivots;             // made by b.a.s.
  Counter intermediate_rays;  // made by double description
  Counter peak_rays;          // the most that it held at once
  Counter generators;         // rows of the answer found so far
  Counter jobs;               // handed to other processes
  Counter job_nanoseconds;    // that they took there
  Counter message_bytes;      // to and from them
};

class Control {
 public:
  // The first reason given stands.
  void stop(StopReason reason) noexcept {
    StopReason running = StopReason::none;
    reason_.compare_exchange_strong(running, reason);
  }
  StopReason stop_reason() const { return reason_.load(std::memory_order_relaxed); }
  void check() const {
    if (stop_reason() != StopReason::none) throw Stopped(stop_reason());
  }

  bool has_room(std::size_t bytes) const { return !has_room_ || has_room_(bytes); }
  // Called before one large allocation. Stops if the caller's memory guard refuses it.
  void reserve(std::size_t bytes);
  void guard_memory(std::function<bool(std::size_t)> guard) { has_room_ = std::move(guard); }

  // What the engine is doing, for a progress line. Must be a string literal.
  void set_phase(const char* phase) { phase_.store(phase, std::memory_order_relaxed); }
  const char* phase() const { return phase_.load(std::memory_order_relaxed); }

  // The most threads that may compute at once. Set it before the computation starts.
  void set_threads(std::size_t threads) { threads_ = threads; }
  std::size_t threads() const { return threads_; }

  Checkpoint* checkpoint = nullptr;  // where enumerations are saved and resumed, if anywhere
  Cluster* cluster = nullptr;        // other processes that take part, if any
  Statistics statistics;
  // The bits of each hash that b.a.s. uses. Tests clear some to make keys collide.
  std::uint64_t hash_mask = ~std::uint64_t{0};

 private:
  friend ThreadPool& thread_pool_of(Control& control);

  std::size_t threads_ = 1;
  std::once_flag thread_pool_made_;
  std::shared_ptr<ThreadPool> thread_pool_;
  // Keeps the counters out of the cache line that check() reads.
  [[maybe_unused]] std::array<char, 64> spacing_{};
  std::atomic<StopReason> reason_ = StopReason::none;
  std::atomic<const char*> phase_ = "starting";
  std::function<bool(std::size_t)> has_room_;
};

// Returns why `work` did not finish, or `none`. A failed allocation counts as the memory limit.
StopReason run_until_stopped(Control& control, const std::function<void()>& work);

}  // namespace optface
