// What every call of the public interface needs: its limits, its files, and its exceptions.
#pragma once

#include "library/access.hpp"
#include "optface/enumerate/convert.hpp"
#include "optface/io/read/options.hpp"
#include "optface/model/errors.hpp"
#include "optface/pipeline/certificate_file.hpp"
#include "optface/runtime/watchdog.hpp"

namespace optface::v1 {

// The engine's name for a file. "-" is a file like any other.
std::string file_name(const std::filesystem::path& path);

engine::Method engine_method(Method method);
engine::ReadOptions engine_options(const ReadOptions& options);

// Throws std::invalid_argument unless the limits are positive.
Limits checked_limits(const Limits& limits);

template <class Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const engine::FileError& error) {
    throw FileError(error.what(), error.code());
  } catch (const engine::ClosedPipe& error) {
    throw FileError(error.what(), std::make_error_code(std::errc::broken_pipe));
  }
}

// One computation within its limits.
class Call {
 public:
  explicit Call(const Limits& limits);

  engine::Control& control() { return control_; }
  // Passes on a cancellation now, ahead of the watchdog.
  void look_for_cancellation();

  // `input` is a file that must not be overwritten, or empty.
  engine::CertificateOptions open_certificate(const std::filesystem::path& path,
                                              const std::string& input);
  void close_certificate(engine::Certified certified, engine::StopReason reason);

  // Throws Stopped if the answer was cut short by `reason`, or the certificate proves less.
  void finish(engine::StopReason reason, const Solution* partial = nullptr) const;

 private:
  const std::atomic<bool>* cancel_;
  engine::Control control_;
  std::optional<engine::CertificateFile> certificate_;
  bool certificate_falls_short_ = false;
  std::string warnings_;
  engine::Watchdog watchdog_;
};

}  // namespace optface::v1
