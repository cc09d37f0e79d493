// A run as the command line shows it: progress and notes on standard error, Ctrl-C as an orderly
// stop, and an exit status.
#pragma once

#include <array>
#include <atomic>
#include <csignal>
#include <mutex>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/backstop.hpp"

namespace optface::cli {

// Each ends a run in order. Batch systems send the last three as warnings.
inline constexpr std::array kStopSignals = {SIGINT, SIGHUP, SIGTERM, SIGUSR1, SIGXCPU};

// Whether a command may end the process itself. Under MPI it may not, unless memory has run out.
enum class Exit { at_once, by_return };

class Terminal {
 public:
  Terminal(const Arguments& arguments, Exit exit);
  ~Terminal();

  pipeline::Run& run() { return run_; }
  Backstop& backstop() { return backstop_; }

  // As the flags say, with the reader's remarks as notes, and within the limits.
  ReadOptions read_options();

  // Clears the progress line and keeps it away while the lock is held, so that an answer can go
  // to the same terminal.
  [[nodiscard]] std::unique_lock<std::mutex> pause_progress();

  // Ends an output, as a partial result if the run was stopped by `reason`. Returns why it is
  // incomplete, or `none`.
  StopReason commit(OutputFile& out, StopReason reason);
  // The same, but a resumed run's answer replaces an earlier partial one, which it extends.
  StopReason commit_answer(OutputFile& out, StopReason reason);

  // Requires that the answer has been delivered, cut short by `stop` or whole. Leaves the backstop
  // to end the run without its certificate.
  void after_answer(StopReason stop);
  // For an ending of the backstop, once it has delivered the answer.
  ExitStatus abandon(StopReason stop);
  // After the command: prints the statistics if asked, and what an incomplete run has left.
  ExitStatus finish(const std::optional<TableShape>& shape = std::nullopt);
  // Returns only if the process must exit by return.
  ExitStatus exit(ExitStatus status);

 private:
  // A line on standard error, unless --quiet.
  void note(const std::string& text);
  ExitStatus report(const std::optional<TableShape>& shape);
  void tick();
  void show_progress();
  void print_statistics(const std::optional<TableShape>& shape);

  const Arguments& arguments_;
  Exit exit_;
  std::vector<std::string> files_left_;  // notices, held back while the answer has the terminal

  std::mutex mutex_;  // for standard error and these two
  bool shows_progress_;
  bool progress_shown_ = false;

  // For tick(), in seconds of the run.
  double next_progress_ = 1;
  std::optional<double> stopped_at_;
  std::atomic<bool> is_built_ = false;

  Backstop backstop_;
  pipeline::Run run_;  // last, since it calls tick() from a thread of its own
};

}  // namespace optface::cli
