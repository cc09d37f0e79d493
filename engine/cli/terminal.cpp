#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <span>

#include "optface/io/write/stop_marks.hpp"
#include "optface/runtime/memory.hpp"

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

Terminal::Terminal(const Arguments& arguments)
    : arguments_(arguments),
      shows_progress_(!arguments.quiet && isatty(STDERR_FILENO) != 0),
      run_(arguments.run, {.outputs = {{"plot", arguments.plot}, {"answer", arguments.output}},
                           .tick = [this] { tick(); },
                           .note = [this](const std::string& text) { note(text); },
                           .warn = [this](const std::string& text) { note("warning: " + text); }}) {
  signalled_control = &run_.control();
  handle_signals(kStopSignals, request_stop);
}

Terminal::~Terminal() {
  signalled_control = nullptr;
  const auto paused = pause_progress();
  shows_progress_ = false;
}

void Terminal::tick() {
  ++ticks_;
  if (run_.control().stop_reason() != StopReason::none) {
    // If stopping takes long, as when standard input never ends, another Ctrl-C kills the process.
    if (++ticks_since_stop_ == kTicksPerSecond)
      handle_signals(std::array{SIGINT, SIGTERM}, SIG_DFL);
  } else if (ticks_ >= kTicksPerSecond && ticks_ % (kTicksPerSecond / 4) == 0) {
    show_progress();
  }
}

ReadOptions Terminal::read_options() {
  ReadOptions options = arguments_.reading;
  options.notes = [this](const std::string& text) { note(text); };
  return options;
}

void Terminal::commit(OutputFile& out, StopReason reason) {
  if (reason == StopReason::none) return out.commit();
  if (const std::optional<std::string> notice = out.commit_partial())
    files_left_.push_back(*notice);
}

void Terminal::commit_answer(OutputFile& out, StopReason reason) {
  const bool extends =
      reason != StopReason::none && run_.is_resumed() && is_marked_incomplete(arguments_.output);
  commit(out, extends ? StopReason::none : reason);
}

void Terminal::show_progress() {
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
  if (arguments_.stats) print_statistics(shape);
  if (run_.is_complete()) return kComplete;
  if (const StopReason stop = run_.answer_stop(); stop != StopReason::none) {
    note(fmt::format("stopped early ({}): the answer is incomplete", Stopped(stop).what()));
  }
  for (const std::string& notice : files_left_) note("warning: " + notice);
  const std::string& checkpoint = arguments_.run.checkpoint;
  if (!checkpoint.empty()) note("the same command resumes from " + checkpoint);
  return kIncomplete;
}

}  // namespace optface::cli
