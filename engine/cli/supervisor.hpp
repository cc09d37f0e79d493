// Watches one command from a thread of its own: enforces the limits, turns Ctrl-C into an orderly
// stop, and shows progress if standard error is a terminal.
#pragma once

#include <chrono>
#include <mutex>
#include <string>

#include "cli/arguments.hpp"
#include "optface/run/certificate_file.hpp"
#include "optface/run/watchdog.hpp"

namespace optface::cli {

// Throws FileError if two outputs would go to one place. `both` names them: "this and that".
void check_outputs_differ(const std::string& a, const std::string& b, const std::string& both);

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

  // The file of --certificate. Fails if it cannot be written, or is the input or the answer.
  CertificateFile& open_certificate();

  // Prints the statistics if asked, and a warning if the answer was cut short by `reason`.
  ExitStatus finish(StopReason reason);
  // Also ends the certificate. One that proves less than the answer says makes it incomplete.
  ExitStatus finish(StopReason reason, Certified certified);

 private:
  double seconds() const;
  void tick();
  void show_progress();

  const Arguments& arguments_;
  Control control_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<CertificateFile> certificate_;

  std::mutex terminal_;
  const bool shows_progress_;
  bool progress_shown_ = false;

  int ticks_ = 0;
  int ticks_since_stop_ = 0;
  std::optional<Watchdog> watchdog_;
};

}  // namespace optface::cli
