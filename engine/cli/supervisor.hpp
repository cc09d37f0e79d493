// Watches one command from a thread of its own: enforces the limits, turns Ctrl-C into an orderly
// stop, and shows progress if standard error is a terminal.
#pragma once

#include <array>
#include <chrono>
#include <csignal>
#include <mutex>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "optface/io/read/options.hpp"
#include "optface/pipeline/certificate_file.hpp"
#include "optface/runtime/checkpoint/checkpoint.hpp"
#include "optface/runtime/watchdog.hpp"

namespace optface::cli {

// Each ends a run in order. Batch systems send the last three as warnings.
inline constexpr std::array kStopSignals = {SIGINT, SIGHUP, SIGTERM, SIGUSR1, SIGXCPU};

class Supervisor {
 public:
  explicit Supervisor(const Arguments& arguments);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  Control& control() { return control_; }

  // As the flags say, with the reader's remarks as notes.
  ReadOptions read_options();

  // A line on standard error, unless --quiet.
  void note(const std::string& text);

  // Clears the progress line and keeps it away while the lock is held, so that an answer can go
  // to the same terminal.
  [[nodiscard]] std::unique_lock<std::mutex> pause_progress();

  // The file of --certificate.
  CertificateFile& open_certificate();
  // The file of --checkpoint. It is removed when the answer is complete, and kept otherwise.
  void open_checkpoint(const RunKey& run_key);

  // Ends an output, as a partial result if the run was stopped by `reason`.
  void commit(OutputFile& out, StopReason reason);
  // The same, but a resumed run's answer replaces an earlier partial one, which it extends.
  void commit_answer(OutputFile& out, StopReason reason);

  // Prints the statistics if asked, and a warning if the answer was cut short by `reason`.
  ExitStatus finish(StopReason reason);
  // Also ends the certificate. One that proves less than the answer says makes it incomplete.
  ExitStatus finish(StopReason reason, Certified certified);

 private:
  ExitStatus report(StopReason reason);
  ExitStatus settle_checkpoint(ExitStatus status);
  double seconds() const;
  void tick();
  void show_progress();

  const Arguments& arguments_;
  Control control_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<CertificateFile> certificate_;
  std::optional<Checkpoint> checkpoint_;
  std::vector<std::string> files_left_;  // notices, held back while the answer has the terminal

  std::mutex terminal_;
  const bool shows_progress_;
  bool progress_shown_ = false;

  int ticks_ = 0;
  int ticks_since_stop_ = 0;
  std::optional<Watchdog> watchdog_;
};

}  // namespace optface::cli
