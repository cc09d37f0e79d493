// The file of a certificate, gzipped if its name ends in ".gz".
#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "optface/certify/options.hpp"
#include "optface/io/write/output_file.hpp"
#include "optface/runtime/control.hpp"

struct z_stream_s;

namespace optface {

class CertificateFile {
 public:
  using Warn = std::function<void(const std::string&)>;

  // Fails at once if the path cannot be written.
  CertificateFile(std::string path, Warn warn, const Control& control);

  CertificateOptions options();
  // From now on a stop leaves the certificate only a moment, after which writing throws Stopped.
  // Until now it has kept up with the answer, whose rows must not be lost.
  void heed_stop() { heeds_stop_ = true; }
  // Keeps the file unless nothing is certified, as a partial result if the run was stopped or it
  // proves only a part. Returns what has reached the file.
  Certified finish(Certified certified, StopReason reason);

 private:
  enum class End { not_yet, partial, whole };

  void check_time();
  void write(std::string_view text, End end);

  std::string path_;
  Warn warn_;
  const Control& control_;
  bool heeds_stop_ = false;
  std::optional<std::chrono::steady_clock::time_point> deadline_;
  OutputFile out_;
  std::shared_ptr<z_stream_s> packer_;
};

}  // namespace optface
