// Watches one command from a thread of its own: enforces the limits, turns Ctrl-C into an orderly
// stop, and shows progress if standard error is a terminal.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "cli/arguments.hpp"
#include "optface/model/control.hpp"

namespace optface::cli {

class Supervisor {
 public:
  explicit Supervisor(const Arguments& arguments);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  Control& control() { return control_; }

  // A line on standard error, unless --quiet.
  void note(const std::string& text);

  // Clears the progress line and keeps it away while the lock is held, so that an answer can go
  // to the same terminal.
  [[nodiscard]] std::unique_lock<std::mutex> pause_progress();

  // Prints the statistics if asked, and a warning if the answer was cut short by `reason`.
  ExitStatus finish(StopReason reason);

 private:
  double seconds() const;
  void watch();
  void show_progress();

  const Arguments& arguments_;
  Control control_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::size_t memory_limit_;

  std::mutex terminal_;
  bool progress_shown_ = false;

  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread watcher_;
};

}  // namespace optface::cli
