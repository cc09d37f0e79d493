#include "cli/supervisor.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <span>

#include "optface/io/write/incomplete_mark.hpp"
#include "optface/model/errors.hpp"
#include "optface/runtime/memory.hpp"
#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface::cli {
namespace {

constexpr double kMegabyte = 1 << 20;
constexpr int kTicksPerSecond = std::chrono::seconds(1) / Watchdog::kInterval;

std::atomic<Control*> signalled_control = nullptr;

void request_stop(int /*signal*/) {
  if (Control* control = signalled_control.load()) control->stop(StopReason::interrupted);
}

void handle_signals(std::span<const int> signals, void (*handler)(int)) {
  for (const int signal : signals) {
    if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

void print_error_stream(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

Supervisor::Supervisor(const Arguments& arguments)
    : arguments_(arguments), shows_progress_(!arguments.quiet && isatty(STDERR_FILENO) != 0) {
  control_.set_threads(arguments.threads ? *arguments.threads : available_cores());
  control_.cluster = arguments.cluster;
  signalled_control = &control_;
  handle_signals(kStopSignals, request_stop);
  watchdog_.emplace(control_, arguments.time_limit, arguments.memory_limit, [this] { tick(); });
}

Supervisor::~Supervisor() {
  try {
    if (checkpoint_) checkpoint_->close();  // another failure need not lose the work
  } catch (const FileError&) {              // NOLINT(bugprone-empty-catch): its last commit stands
  }
  watchdog_.reset();
  signalled_control = nullptr;
  const auto paused = pause_progress();
}

double Supervisor::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Supervisor::tick() {
  ++ticks_;
  if (control_.stop_reason() != StopReason::none) {
    // If the stop drags on, as when standard input never ends, another Ctrl-C kills.
    if (++ticks_since_stop_ == kTicksPerSecond)
      handle_signals(std::array{SIGINT, SIGTERM}, SIG_DFL);
  } else if (shows_progress_ && ticks_ >= kTicksPerSecond && ticks_ % (kTicksPerSecond / 4) == 0) {
    show_progress();
  }
}

ReadOptions Supervisor::read_options() {
  return {.relax = arguments_.relax,
          .infinity = arguments_.infinity,
          .notes = [this](const std::string& text) { note(text); }};
}

CertificateFile& Supervisor::open_certificate() {
  return certificate_.emplace(arguments_.certificate,
                              [this](const std::string& text) { note("warning: " + text); });
}

void Supervisor::open_checkpoint(const RunKey& run_key) {
  control_.checkpoint = &checkpoint_.emplace(
      arguments_.checkpoint, run_key,
      CheckpointOptions{arguments_.checkpoint_interval,
                        [this](bool begins) { watchdog_->hold_clock(begins); }});
  if (checkpoint_->is_resumed()) note("resuming from " + arguments_.checkpoint);
}

void Supervisor::commit(OutputFile& out, StopReason reason) {
  if (reason == StopReason::none) return out.commit();
  if (const std::optional<std::string> notice = out.commit_partial())
    files_left_.push_back(*notice);
}

void Supervisor::commit_answer(OutputFile& out, StopReason reason) {
  const bool extends = reason != StopReason::none && checkpoint_ && checkpoint_->is_resumed() &&
                       is_marked_incomplete(arguments_.output);
  if (extends) return out.commit();
  commit(out, reason);
}

ExitStatus Supervisor::settle_checkpoint(ExitStatus status) {
  if (!checkpoint_) return status;
  if (status == kComplete) {
    for (const std::string& path : {arguments_.output, arguments_.certificate, arguments_.plot}) {
      if (!path.empty() && path != "-") make_durable(path);
    }
    checkpoint_->remove();
  } else {
    checkpoint_->close();
    note("the same command resumes from " + arguments_.checkpoint);
  }
  checkpoint_.reset();
  return status;
}

void Supervisor::show_progress() {
  const std::unique_lock lock(terminal_, std::try_to_lock);
  if (!lock) return;
  const Statistics& statistics = control_.statistics;
  std::string line = fmt::format("{:.0f} s, {}: ", seconds(), control_.phase());
  if (const std::uint64_t found = statistics.generators.value(); found > 0) {
    line += fmt::format("{} found", found);
  } else if (const std::uint64_t rays = statistics.intermediate_rays.value(); rays > 0) {
    line += fmt::format("{} intermediate rays", rays);
  } else {
    line += fmt::format("{} pivots", statistics.simplex_pivots.value() + statistics.pivots.value());
  }
  line += fmt::format(", {:.0f} MB. Ctrl-C stops.", resident_memory() / kMegabyte);
  print_error_stream('\r' + line.substr(0, 79) + "\033[K");
  progress_shown_ = true;
}

std::unique_lock<std::mutex> Supervisor::pause_progress() {
  std::unique_lock lock(terminal_);
  if (progress_shown_) print_error_stream("\r\033[K");
  progress_shown_ = false;
  return lock;
}

void Supervisor::note(const std::string& text) {
  if (arguments_.quiet) return;
  const auto paused = pause_progress();
  print_error_stream("optface: " + text + '\n');
}

ExitStatus Supervisor::report(StopReason reason) {
  if (arguments_.stats) {
    const auto paused = pause_progress();
    const Statistics& s = control_.statistics;
    print_error_stream(fmt::format(
        "seconds: {:.3f}\npeak memory MB: {:.1f}\nsimplex pivots: {}\nbases: {}\npivots: {}\n"
        "intermediate rays: {}\npeak rays: {}\n",
        seconds(), peak_memory() / kMegabyte, s.simplex_pivots.value(), s.bases.value(),
        s.pivots.value(), s.intermediate_rays.value(), s.peak_rays.value()));
    if (control_.cluster != nullptr) {
      print_error_stream(fmt::format(
          "jobs: {}\njob seconds: {:.3f}\nmessage bytes: {}\n", s.jobs.value(),
          static_cast<double>(s.job_nanoseconds.value()) / 1e9, s.message_bytes.value()));
    }
  }
  if (reason == StopReason::none) return kComplete;
  note(fmt::format("stopped early ({}): the answer is incomplete", Stopped(reason).what()));
  for (const std::string& notice : files_left_) note("warning: " + notice);
  return kIncomplete;
}

ExitStatus Supervisor::finish(StopReason reason) { return settle_checkpoint(report(reason)); }

ExitStatus Supervisor::finish(StopReason reason, Certified certified) {
  const ExitStatus status = report(reason);
  return settle_checkpoint(certificate_->finish(certified, reason) ? status : kIncomplete);
}

}  // namespace optface::cli
