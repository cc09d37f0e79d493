#include "cli/supervisor.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <filesystem>

#include "optface/model/errors.hpp"
#include "optface/run/memory.hpp"
#include "optface/scale/team.hpp"

namespace optface::cli {
namespace {

constexpr double kMegabyte = 1 << 20;
constexpr int kTicksPerSecond = std::chrono::seconds(1) / Watchdog::kInterval;

std::atomic<Control*> signalled_control = nullptr;

void request_stop(int /*signal*/) {
  if (Control* control = signalled_control.load()) control->stop(StopReason::interrupted);
}

void handle_signals(void (*handler)(int)) {
  for (const int signal : {SIGINT, SIGTERM}) {
    if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

const std::string& checked_certificate_path(const Arguments& arguments) {
  check_output_is_not_input(arguments.certificate, arguments.input);
  check_outputs_differ(arguments.certificate, arguments.output, "the certificate and the answer");
  return arguments.certificate;
}

void print_error_stream(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

void check_outputs_differ(const std::string& a, const std::string& b, const std::string& both) {
  const auto place = [](const std::string& path) {
    std::error_code ignored;
    const auto resolved =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
    return path == "-" || path == "/dev/stdout" ? "-" : resolved.empty() ? path : resolved.string();
  };
  if (b != "/dev/null" && place(a) == place(b)) throw FileError(a, both + " need a file each");
}

Supervisor::Supervisor(const Arguments& arguments)
    : arguments_(arguments), shows_progress_(!arguments.quiet && isatty(STDERR_FILENO) != 0) {
  control_.set_threads(arguments.threads ? *arguments.threads : available_cores());
  signalled_control = &control_;
  handle_signals(request_stop);
  watchdog_.emplace(control_, arguments.time_limit, arguments.memory_limit, [this] { tick(); });
}

Supervisor::~Supervisor() {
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
    if (++ticks_since_stop_ == kTicksPerSecond) handle_signals(SIG_DFL);
  } else if (shows_progress_ && ticks_ >= kTicksPerSecond && ticks_ % (kTicksPerSecond / 4) == 0) {
    show_progress();
  }
}

CertificateFile& Supervisor::open_certificate() {
  return certificate_.emplace(checked_certificate_path(arguments_),
                              [this](const std::string& text) { note("warning: " + text); });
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

ExitStatus Supervisor::finish(StopReason reason, Certified certified) {
  const ExitStatus status = finish(reason);
  return certificate_->finish(certified) ? status : kIncomplete;
}

}  // namespace optface::cli
