#include "library/call.hpp"

#include <fmt/format.h>

#include "optface/exact/flint.hpp"

namespace optface::v1 {
namespace {

// By the engine's reason. With none, only the size of the certificate can leave a run incomplete.
constexpr std::array kPublicReasons = {StopReason::certificate_too_large, StopReason::time_limit,
                                       StopReason::memory_limit, StopReason::cancelled};

pipeline::RunOptions within(const Limits& limits, pipeline::RunOptions options) {
  if (checked_limit(options.checkpoint_interval) && options.checkpoint.empty()) {
    throw std::invalid_argument("a checkpoint interval is given, but no checkpoint");
  }
  options.threads = limits.threads;
  options.time_limit = checked_limit(limits.seconds);
  options.memory_limit = checked_limit(limits.megabytes);
  return options;
}

}  // namespace

std::string version() { return OPTFACE_VERSION; }

std::size_t checked_index(std::size_t index, std::size_t count, const char* what) {
  if (index < count) return index;
  throw std::out_of_range(fmt::format("there is no {} {}; there are {}", what, index, count));
}

std::string file_name(const std::filesystem::path& path) {
  if (path.empty() || path.native().find('\0') != std::string::npos) {
    throw std::invalid_argument("a file name is empty, or holds a null character");
  }
  return path == "-" ? "./-" : path.string();
}

std::string optional_file_name(const std::filesystem::path& path) {
  return path.empty() ? "" : file_name(path);
}

engine::Method engine_method(Method method) {
  if (method == Method::bas) return engine::Method::bas;
  if (method == Method::hull) return engine::Method::hull;
  return method == Method::dd ? engine::Method::dd : engine::Method::automatic;
}

engine::ReadOptions engine_options(const ReadOptions& options) {
  engine::ReadOptions result{.relax = options.relax, .notes = options.on_note};
  if (options.for_projection) result.purpose = Purpose::project;
  if (options.infinity) {
    if (options.infinity->sign() <= 0 || !options.infinity->is_finite()) {
      throw std::invalid_argument("`infinity` must be positive and finite");
    }
    result.infinity = options.infinity->value();
  }
  return result;
}

std::optional<double> checked_limit(std::optional<double> value) {
  if (value.value_or(1) > 0) return value;
  throw std::invalid_argument(
      "a limit on time or memory must be positive, and so must an interval");
}

Call::Call(const Limits& limits, pipeline::RunOptions options)
    : cancel_(limits.cancel),
      run_(within(limits, std::move(options)),
           {.tick = [this] { look_for_cancellation(); },
            .warn = [this](const std::string& text) { warnings_ += "; " + text; },
            .note_on_input = [this](const std::string& text) { notes_.push_back(text); }}) {
  release_caches_at_thread_exit();
  look_for_cancellation();
}

void Call::look_for_cancellation() {
  if (cancel_ != nullptr && cancel_->load()) run_.control().stop(engine::StopReason::interrupted);
}

Stats Call::stats() {
  const Statistics& s = run_.control().statistics;
  return {s.simplex_pivots.value(), s.hint_iterations.value(),   s.bases.value(),
          s.pivots.value(),         s.intermediate_rays.value(), s.peak_rays.value()};
}

void Call::finish(const Solution* partial) {
  if (run_.is_complete()) return;
  const bool answered = run_.answer_stop() == engine::StopReason::none;
  const engine::StopReason reason = answered ? run_.control().stop_reason() : run_.answer_stop();
  const std::string text =
      reason == engine::StopReason::none
          ? "the answer is complete, but its certificate is not"
          : fmt::format("stopped early ({}): the {} is incomplete", engine::Stopped(reason).what(),
                        answered ? "certificate" : "answer");
  throw Access::stopped(kPublicReasons[static_cast<std::size_t>(reason)], text + warnings_,
                        partial);
}

}  // namespace optface::v1
