#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <new>
#include <span>

#include "cli/process.hpp"
#include "optface/io/write/stop_marks.hpp"
#include "optface/runtime/memory.hpp"

namespace optface::cli {
namespace {

constexpr double kMegabyte = 1 << 20;

std::atomic<Terminal*> current_terminal = nullptr;

void stop_current_run(StopReason reason) {
  if (Terminal* terminal = current_terminal.load()) terminal->run().control().stop(reason);
}

void request_stop(int /*signal*/) { stop_current_run(StopReason::interrupted); }

void give_up_current_run() {
  Terminal* const terminal = current_terminal.load();
  if (terminal == nullptr) return;
  terminal->backstop().force(terminal->run().control().stop_reason());
}

void handle_signals(std::span<const int> signals, void (*handler)(int)) {
  for (const int signal : signals) {
    if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

void print_error_stream(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

Terminal::Terminal(const Arguments& arguments, Exit exit)
    : arguments_(arguments),
      exit_(exit),
      shows_progress_(!arguments.quiet && isatty(STDERR_FILENO) != 0),
      run_(arguments.run, {.outputs = {{"plot", arguments.plot}, {"answer", arguments.output}},
                           .tick = [this] { tick(); },
                           .note = [this](const std::string& text) { note(text); },
                           .warn = [this](const std::string& text) { note("warning: " + text); },
                           .note_on_input = [this](const std::string& text) { note(text); }}) {
  is_built_ = true;
  current_terminal = this;
  handle_failed_allocations(
      {[] { stop_current_run(StopReason::memory_limit); }, give_up_current_run});
  handle_signals(kStopSignals, request_stop);
}

Terminal::~Terminal() {
  backstop_.disarm();
  current_terminal = nullptr;
  const auto paused = pause_progress();
  shows_progress_ = false;
}

void Terminal::tick() {
  if (!is_built_) return;
  const double now = run_.seconds();
  if (run_.control().stop_reason() != StopReason::none) {
    if (exit_ == Exit::at_once) backstop_.watch(run_);
    // If stopping takes long, as when a large checkpoint is saved, another Ctrl-C kills the
    // process.
    if (!stopped_at_) stopped_at_ = now;
    if (now > *stopped_at_ + 1) handle_signals(std::array{SIGINT, SIGTERM}, SIG_DFL);
  } else if (now >= next_progress_) {
    next_progress_ = now + 0.25;
    show_progress();
  }
}

ReadOptions Terminal::read_options() {
  ReadOptions options = arguments_.reading;
  options.notes = [this](const std::string& text) { note(text); };
  options.poll = run_.poll();
  return options;
}

StopReason Terminal::commit(OutputFile& out, StopReason reason) {
  if (reason == StopReason::none) {
    out.commit();
  } else if (const std::optional<std::string> notice = out.commit_partial()) {
    files_left_.push_back(*notice);
  }
  if (!out.is_cut()) return reason;
  files_left_.emplace_back("the output was not being read, so it is cut short");
  return run_.control().stop_reason();
}

StopReason Terminal::commit_answer(OutputFile& out, StopReason reason) {
  const bool extends =
      reason != StopReason::none && run_.is_resumed() && is_marked_incomplete(arguments_.output);
  if (!extends) return commit(out, reason);
  out.commit();
  return reason;
}

void Terminal::after_answer(StopReason stop) {
  backstop_.arm([this, stop](StopReason) { return abandon(stop); });
}

ExitStatus Terminal::abandon(StopReason stop) {
  run_.abandon(stop);
  return report(std::nullopt);
}

void Terminal::show_progress() try {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || !shows_progress_) return;
  const Statistics& statistics = run_.control().statistics;
  std::string line = fmt::format("{:.0f} s, {}: ", run_.seconds(), run_.control().phase());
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
} catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): the run is stopping
}

std::unique_lock<std::mutex> Terminal::pause_progress() {
  std::unique_lock lock(mutex_);
  if (progress_shown_) print_error_stream("\r\033[K");
  progress_shown_ = false;
  return lock;
}

void Terminal::note(const std::string& text) {
  if (arguments_.quiet) return;
  const auto paused = pause_progress();
  print_error_stream("optface: " + text + '\n');
}

void Terminal::print_statistics(const std::optional<TableShape>& shape) {
  const auto paused = pause_progress();
  if (shape) {
    print_error_stream(fmt::format("table rows: {}\ntable columns: {}\nk: {}\nl: {}\n", shape->rows,
                                   shape->columns, shape->k, shape->l));
  }
  const Statistics& s = run_.control().statistics;
  print_error_stream(fmt::format(
      "seconds: {:.3f}\npeak memory MB: {:.1f}\nsimplex pivots: {}\nhint iterations: {}\n"
      "bases: {}\npivots: {}\nintermediate rays: {}\npeak rays: {}\n",
      run_.seconds(), peak_memory() / kMegabyte, s.simplex_pivots.value(),
      s.hint_iterations.value(), s.bases.value(), s.pivots.value(), s.intermediate_rays.value(),
      s.peak_rays.value()));
  if (arguments_.run.cluster == nullptr) return;
  print_error_stream(
      fmt::format("jobs: {}\njob seconds: {:.3f}\nmessage bytes: {}\n", s.jobs.value(),
                  static_cast<double>(s.job_nanoseconds.value()) / 1e9, s.message_bytes.value()));
}

ExitStatus Terminal::finish(const std::optional<TableShape>& shape) {
  backstop_.disarm();
  return exit(report(shape));
}

ExitStatus Terminal::exit(ExitStatus status) {
#if !defined(__SANITIZE_ADDRESS__)  // it looks for leaks at the end
  if (exit_ == Exit::at_once) {
    const auto paused = pause_progress();
    exit_at_once(status);
  }
#endif
  return status;
}

ExitStatus Terminal::report(const std::optional<TableShape>& shape) {
  if (arguments_.stats) print_statistics(shape);
  if (run_.is_complete()) return kComplete;
  if (const StopReason stop = run_.answer_stop(); stop != StopReason::none) {
    note(fmt::format("stopped early ({}): the answer is incomplete", Stopped(stop).what()));
  }
  for (const std::string& notice : files_left_) note("warning: " + notice);
  if (run_.can_resume()) note("the same command resumes from " + arguments_.run.checkpoint);
  return kIncomplete;
}

}  // namespace optface::cli
