// A call of the library on a thread of its own.
//
// That thread never touches Python. The caller's thread waits for it for 50 ms at a time without
// the GIL, so other threads run and Ctrl-C is seen in between.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optface/operations.hpp>
#include <thread>
#include <utility>
#include <variant>

namespace optface::python {

// An input, and the notes on it.
template <class Input>
struct Loaded {
  std::shared_ptr<Input> input;
  std::vector<std::string> notes;
};

class Job {
 public:
  using Result = std::variant<std::string, Solution, Enumeration, Verdict, Loaded<Model>,
                              Loaded<Polyhedron>, Polyhedron, Reduction, Volume, Estimate>;

  explicit Job(std::function<Result(Job&)> work)
      : thread_([this, work = std::move(work)] { run(work); }) {}
  ~Job() {
    cancel();
    thread_.join();
  }

  // For the work.
  const std::atomic<bool>& cancelled() const { return cancelled_; }
  // Waits while the caller is a whole batch behind.
  void send(const Row& row) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return rows_.size() < kBatch || cancelled_; });
    if (cancelled_) return;
    rows_.push_back(row);
    if (rows_.size() == kBatch) changed_.notify_all();
  }

  // For the caller. Returns after kWait or a full batch, and says whether the work has ended.
  bool wait() {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, kWait, [this] { return done_ || rows_.size() == kBatch; });
    return done_;
  }
  std::vector<Row> take_rows() {
    const std::lock_guard lock(mutex_);
    changed_.notify_all();
    return std::exchange(rows_, {});
  }
  void cancel() {
    const std::lock_guard lock(mutex_);
    cancelled_ = true;
    rows_.clear();
    changed_.notify_all();
  }
  // Requires that the work has ended. Throws what it threw.
  Result take_result() {
    if (failure_) std::rethrow_exception(failure_);
    return std::move(result_);
  }

 private:
  static constexpr std::size_t kBatch = 512;
  static constexpr std::chrono::milliseconds kWait{50};

  void run(const std::function<Result(Job&)>& work) {
    try {
      result_ = work(*this);
    } catch (...) {
      failure_ = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    done_ = true;
    changed_.notify_all();
  }

  std::atomic<bool> cancelled_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Row> rows_;
  bool done_ = false;
  Result result_;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace optface::python
