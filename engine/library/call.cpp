#include "library/call.hpp"

#include <fmt/core.h>

#include "optface/exact/caches.hpp"
#include "optface/runtime/parallel/thread_pool.hpp"

namespace optface::v1 {
namespace {

StopReason public_reason(engine::StopReason reason) {
  if (reason == engine::StopReason::time_limit) return StopReason::time_limit;
  return reason == engine::StopReason::memory_limit ? StopReason::memory_limit
                                                    : StopReason::cancelled;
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

engine::Method engine_method(Method method) {
  if (method == Method::bas) return engine::Method::bas;
  return method == Method::dd ? engine::Method::dd : engine::Method::automatic;
}

engine::ReadOptions engine_options(const ReadOptions& options) {
  engine::ReadOptions result{.relax = options.relax, .notes = options.on_note};
  if (options.infinity) {
    if (options.infinity->sign() <= 0 || !options.infinity->is_finite()) {
      throw std::invalid_argument("`infinity` must be positive and finite");
    }
    result.infinity = options.infinity->value();
  }
  return result;
}

Limits checked_limits(const Limits& limits) {
  if (limits.seconds.value_or(1) > 0 && limits.megabytes.value_or(1) > 0) return limits;
  throw std::invalid_argument("a limit on time or memory must be positive");
}

Call::Call(const Limits& limits)
    : cancel_(checked_limits(limits).cancel),
      watchdog_(control_, limits.seconds, limits.megabytes, [this] { look_for_cancellation(); }) {
  release_caches_at_thread_exit();
  control_.set_threads(limits.threads != 0 ? limits.threads : available_cores());
  look_for_cancellation();
}

void Call::look_for_cancellation() {
  if (cancel_ != nullptr && cancel_->load()) control_.stop(engine::StopReason::interrupted);
}

engine::CertificateOptions Call::open_certificate(const std::filesystem::path& path,
                                                  const std::string& input) {
  const std::string name = file_name(path);
  if (!input.empty()) {
    check_output_is_not_input(name, input);
    if (const auto aside = place_for_partial(name)) check_output_is_not_input(*aside, input);
  }
  return certificate_.emplace(name, [this](const std::string& text) { warnings_ += "; " + text; })
      .options();
}

void Call::close_certificate(engine::Certified certified, engine::StopReason reason) {
  certificate_falls_short_ = !certificate_->finish(certified, reason);
}

void Call::finish(engine::StopReason reason, const Solution* partial) const {
  const bool answered = reason == engine::StopReason::none;
  if (answered && !certificate_falls_short_) return;
  if (answered) reason = control_.stop_reason();
  if (reason == engine::StopReason::none) {
    throw Access::stopped(StopReason::certificate_too_large,
                          "the answer is complete, but its certificate is not" + warnings_,
                          partial);
  }
  throw Access::stopped(
      public_reason(reason),
      fmt::format("stopped early ({}): the {} is incomplete{}", engine::Stopped(reason).what(),
                  answered ? "certificate" : "answer", warnings_),
      partial);
}

}  // namespace optface::v1
