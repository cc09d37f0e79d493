// A run as the command line shows it: progress and notes on standard error, Ctrl-C as an orderly
// stop, and an exit status.
#pragma once

#include <array>
#include <csignal>
#include <mutex>
#include <string>
#include <vector>

#include "cli/arguments.hpp"

namespace optface::cli {

// Each ends a run in order. Batch systems send the last three as warnings.
inline constexpr std::array kStopSignals = {SIGINT, SIGHUP, SIGTERM, SIGUSR1, SIGXCPU};

class Terminal {
 public:
  explicit Terminal(const Arguments& arguments);
  ~Terminal();

  pipeline::Run& run() { return run_; }

  // As the flags say, with the reader's remarks as notes.
  ReadOptions read_options();

  // Clears the progress line and keeps it away while the lock is held, so that an answer can go
  // to the same terminal.
  [[nodiscard]] std::unique_lock<std::mutex> pause_progress();

  // Ends an output, as a partial result if the run was stopped by `reason`.
  void commit(OutputFile& out, StopReason reason);
  // The same, but a resumed run's answer replaces an earlier partial one, which it extends.
  void commit_answer(OutputFile& out, StopReason reason);

  // After the command: prints the statistics if asked, and what an incomplete run has left.
  ExitStatus finish(const std::optional<TableShape>& shape = std::nullopt);

 private:
  // A line on standard error, unless --quiet.
  void note(const std::string& text);
  void tick();
  void show_progress();
  void print_statistics(const std::optional<TableShape>& shape);

  const Arguments& arguments_;
  std::vector<std::string> files_left_;  // notices, held back while the answer has the terminal

  std::mutex mutex_;  // for standard error and these two
  bool shows_progress_;
  bool progress_shown_ = false;

  int ticks_ = 0;
  int ticks_since_stop_ = 0;
  pipeline::Run run_;  // last, since it calls tick() from a thread of its own
};

}  // namespace optface::cli
