#include "cli/supervisor.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>

#include "cli/memory.hpp"

namespace optface::cli {
namespace {

constexpr double kMegabyte = 1 << 20;
constexpr std::chrono::milliseconds kWatchInterval{10};
constexpr int kWatchesPerSecond = std::chrono::seconds(1) / kWatchInterval;
// Smaller allocations are left to the watcher, since asking the system takes time.
constexpr std::size_t kLargeAllocation = 1 << 20;

std::atomic<Control*> signalled_control = nullptr;

void request_stop(int /*signal*/) {
  if (Control* control = signalled_control.load()) control->stop(StopReason::interrupted);
}

void handle_signals(void (*handler)(int)) {
  for (const int signal : {SIGINT, SIGTERM}) {
    if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

std::size_t memory_limit_of(const Arguments& arguments) {
  if (!arguments.memory_limit) return available_memory() / 5 * 4;
  return static_cast<std::size_t>(std::min(*arguments.memory_limit * kMegabyte, 1e18));
}

void print_error_stream(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

Supervisor::Supervisor(const Arguments& arguments)
    : arguments_(arguments), memory_limit_(memory_limit_of(arguments)) {
  control_.guard_memory([this](std::size_t bytes) {
    return bytes < kLargeAllocation || fits_within(memory_limit_, bytes);
  });
  signalled_control = &control_;
  handle_signals(request_stop);
  watcher_ = std::thread([this] { watch(); });
}

Supervisor::~Supervisor() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  watcher_.join();
  signalled_control = nullptr;
  const auto paused = pause_progress();
}

double Supervisor::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Supervisor::watch() {
  const bool progress = !arguments_.quiet && isatty(STDERR_FILENO) != 0;
  int since_stop = 0;
  std::unique_lock lock(mutex_);
  for (int count = 1; !wake_.wait_for(lock, kWatchInterval, [this] { return done_; }); ++count) {
    if (arguments_.time_limit && seconds() >= *arguments_.time_limit) {
      control_.stop(StopReason::time_limit);
    }
    if (resident_memory() > memory_limit_) control_.stop(StopReason::memory_limit);
    if (control_.stop_reason() != StopReason::none) {
      // If the stop drags on, as when standard input never ends, another Ctrl-C kills.
      if (++since_stop == kWatchesPerSecond) handle_signals(SIG_DFL);
    } else if (progress && count >= kWatchesPerSecond && count % (kWatchesPerSecond / 4) == 0) {
      show_progress();
    }
  }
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

ExitStatus Supervisor::finish(StopReason reason) {
  if (arguments_.stats) {
    const auto paused = pause_progress();
    const Statistics& s = control_.statistics;
    print_error_stream(fmt::format(
        "seconds: {:.3f}\npeak memory MB: {:.1f}\nsimplex pivots: {}\nbases: {}\npivots: {}\n"
        "intermediate rays: {}\npeak rays: {}\n",
        seconds(), peak_memory() / kMegabyte, s.simplex_pivots.value(), s.bases.value(),
        s.pivots.value(), s.intermediate_rays.value(), s.peak_rays.value()));
  }
  if (reason == StopReason::none) return kComplete;
  note(fmt::format("stopped early ({}): the answer is incomplete", Stopped(reason).what()));
  return kIncomplete;
}

}  // namespace optface::cli
